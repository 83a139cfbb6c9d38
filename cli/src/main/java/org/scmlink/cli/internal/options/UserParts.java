package org.scmlink.cli.internal.options;

import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.scmlink.link.internal.plugin.ExternalLine;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.node.internal.runtime.Endpoint;

/** Where the detectors and precoders are that do not come with scmlink. A launcher hands this to its nodes. */
public record UserParts(List<String> jars, List<Listener> listeners) {
    public static final UserParts NONE = new UserParts(List.of(), List.of());

    /** Longer than any run, and short enough to count in nanoseconds. */
    private static final double FOREVER_SECONDS = 1e9;

    /** A process of the user's. */
    public record Listener(ExternalLine.Peer peer, String address, double timeoutSeconds) {}

    /** For a node that runs no detector. */
    public UserParts withoutJars() {
        return new UserParts(List.of(), listeners);
    }

    public void load() {
        Plugins.load(jars.stream().map(Path::of).toList());
        for (Listener listener : listeners) {
            Endpoint endpoint = Endpoint.ofNode(listener.address);
            ExternalLine.use(
                    listener.peer,
                    listener.address,
                    endpoint.isUnix() ? UnixDomainSocketAddress.of(endpoint.host()) : endpoint.destination(),
                    Duration.ofMillis((long) (1000 * Math.min(FOREVER_SECONDS, listener.timeoutSeconds))));
        }
    }
}

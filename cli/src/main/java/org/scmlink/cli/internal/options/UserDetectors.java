package org.scmlink.cli.internal.options;

import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.plugin.DetectorLine;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.node.internal.runtime.Endpoint;

/** Where the detectors are that do not come with scmlink. A launcher hands this to its receiver. */
public record UserDetectors(List<String> jars, @Nullable String address, double timeoutSeconds) {
    public static final UserDetectors NONE = new UserDetectors(List.of(), null, 0);

    /** Longer than any run, and short enough to count in nanoseconds. */
    private static final double FOREVER_SECONDS = 1e9;

    public void load() {
        Plugins.load(jars.stream().map(Path::of).toList());
        if (address != null) {
            Endpoint endpoint = Endpoint.ofNode(address);
            DetectorLine.use(
                    address,
                    endpoint.isUnix() ? UnixDomainSocketAddress.of(endpoint.host()) : endpoint.destination(),
                    Duration.ofMillis((long) (1000 * Math.min(FOREVER_SECONDS, timeoutSeconds))));
        }
    }
}

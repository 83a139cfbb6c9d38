package org.scmlink.node.internal.runtime;

import java.time.Duration;
import java.util.function.Consumer;
import org.scmlink.Kernel;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.scenario.Setup;

/**
 * What every node is started with.
 *
 * @param threads those that do signal work
 * @param peerTimeout how long a stream may be without its peers before the node gives up
 * @param log takes the node's notices, one line each
 */
public record NodeOptions(
        Setup setup,
        Kernel kernel,
        int threads,
        NodeHost host,
        Token token,
        Duration peerTimeout,
        Consumer<String> log) {
    /** Longer than any run, and short enough to count in nanoseconds. */
    private static final double FOREVER_SECONDS = 1e9;

    /** For the nodes of a link, whose scenario is always one. */
    public FrameFormat format() {
        return setup.link().orElseThrow().format();
    }

    /** With the token of the environment. */
    public static NodeOptions of(
            Setup setup, Kernel kernel, int threads, NodeHost host, double peerTimeoutSeconds, Consumer<String> log) {
        Duration peerTimeout = Duration.ofMillis((long) (1000 * Math.min(FOREVER_SECONDS, peerTimeoutSeconds)));
        return new NodeOptions(setup, kernel, threads, host, Token.fromEnvironment(), peerTimeout, log);
    }
}

package org.scmlink.node.internal.runtime;

import io.netty.channel.EventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * What a node is handed by the process that it runs in. Several nodes may share all but their path.
 *
 * @param path what the node's pages on the HTTP port start with; empty for a node that has the port to itself
 */
public record NodeHost(EventLoop loop, Clock clock, Metrics metrics, HttpPort http, String path, String linkName)
        implements AutoCloseable {
    /** With the token of the environment. {@code owner} is named if the port cannot be had. */
    public static NodeHost open(Endpoint http, Role owner, Clock clock) {
        return open(http, owner, clock, "");
    }

    /** A name other than the empty one becomes the label {@code link} of every metric. */
    public static NodeHost open(Endpoint http, Role owner, Clock clock, String name) {
        return open(new HttpPort(http, Token.fromEnvironment(), "the " + owner + "'s"), clock, name);
    }

    public static NodeHost open(HttpPort port, Clock clock, String name) {
        return new NodeHost(
                newLoop(), clock, new Metrics(name.isEmpty() ? List.of() : List.of("link", name)), port, "", name);
    }

    public static EventLoop newLoop() {
        ThreadFactory threads = work -> Node.daemon("network", work);
        return new MultiThreadIoEventLoopGroup(1, threads, NioIoHandler.newFactory()).next();
    }

    /** For one more node, whose pages lie under a name. */
    public NodeHost under(String name) {
        return new NodeHost(loop, clock, new Metrics(metrics.commonLabels()), http, path + "/" + name, linkName);
    }

    @Override
    public void close() {
        http.close();
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}

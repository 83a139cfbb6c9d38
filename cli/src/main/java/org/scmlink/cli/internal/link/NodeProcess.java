package org.scmlink.cli.internal.link;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.SocketFile;

/** The entry point of a node that {@code run} starts. It takes its orders from the launcher, and does not outlive it. */
public final class NodeProcess {
    private static final int TERMINATED = 128 + 15;
    private static final long ORDER_PATIENCE_NS = 500_000_000;

    private final Path socket;
    private final IntConsumer halt;
    private volatile boolean draining;

    /** {@code halt} ends the process with an exit code. */
    NodeProcess(Path socket, IntConsumer halt) {
        this.socket = socket;
        this.halt = halt;
    }

    /** The arguments are the role and the path of the launcher's socket. */
    public static void main(String[] arguments) throws InterruptedException {
        Locale.setDefault(Locale.ROOT);
        new NodeProcess(Path.of(arguments[1]), Runtime.getRuntime()::halt)
                .serve(Role.valueOf(arguments[0].toUpperCase(Locale.ROOT)));
    }

    void serve(Role role) throws InterruptedException {
        // Ctrl-C reaches the whole process group, but the launcher directs the draining.
        Signals.handle("INT", () -> {});
        // So may SIGTERM; only if no order follows was it meant for this node alone.
        Signals.handle("TERM", () -> {
            LockSupport.parkNanos(ORDER_PATIENCE_NS);
            if (!draining) {
                exit(TERMINATED);
            }
        });
        ControlLine launcher;
        try {
            launcher = new ControlLine(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
        } catch (IOException launcherIsGone) {
            throw giveUp();
        }
        launcher.send(ControlLine.Topic.HELLO, role);
        NodeSpec.Common common = next(launcher).as(NodeSpec.Common.class);
        NodeSpec spec = next(launcher).as(NodeSpec.typeOf(role));
        CompletableFuture<LinkNode> created = new CompletableFuture<>();
        Node.daemon("launcher", () -> obey(launcher, created)).start();
        Outcome outcome;
        try {
            LinkNode node = spec.create(common.toOptions(role, notice -> launcher.send(ControlLine.Topic.LOG, notice)));
            created.complete(node);
            launcher.send(ControlLine.Topic.READY, new ControlLine.Ports(node.dataPort(), node.httpPort()));
            outcome = node.await(
                    () -> node.liveFigures().ifPresent(figures -> launcher.send(ControlLine.Topic.LIVE, figures)));
            node.report().ifPresent(report -> launcher.send(ControlLine.Topic.REPORT, report));
        } catch (RuntimeException | OutOfMemoryError failure) {
            outcome = Outcome.of(failure);
        }
        launcher.send(ControlLine.Topic.OUTCOME, outcome);
        exit(outcome.exitCode());
    }

    private ControlLine.Line next(ControlLine launcher) {
        return launcher.read().orElseThrow(this::giveUp);
    }

    private void obey(ControlLine launcher, CompletableFuture<LinkNode> created) {
        while (true) {
            ControlLine.Line order = next(launcher);
            LinkNode node = created.getNow(null);
            if (node == null) {
                throw giveUp();
            }
            switch (order.topic()) {
                case START -> {
                    node.dialer().ifPresent(dialer -> dialer.aimAt(Endpoint.ofNode(order.as(String.class))));
                    node.start();
                }
                case DRAINING -> draining = true;
                case DRAIN -> node.drain();
                default -> node.finish(new Outcome(Outcome.FAILED, "stopped by the launcher", true));
            }
        }
    }

    private AssertionError giveUp() {
        socket.toFile().delete();
        exit(Outcome.FAILED);
        return new AssertionError();
    }

    /** The launcher may have been killed, so the last node to go removes the folder of their sockets, which is then empty. */
    private void exit(int code) {
        SocketFile.removeAll();

        socket.toFile().getParentFile().delete();
        halt.accept(code);
    }
}

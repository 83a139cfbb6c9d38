package org.scmlink.cli.internal.link;

import java.io.File;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Outcome;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.SocketFile;

/** The entry point of a node that {@code run} starts. It takes its orders from the launcher, and does not outlive it. */
public final class NodeProcess {
    private static final int TERMINATED = 128 + 15;
    private static final long ORDER_PATIENCE_NS = 500_000_000;

    private static volatile boolean draining;
    private static volatile @Nullable File socketFolder;

    private NodeProcess() {}

    /** The arguments are the role and the path of the launcher's socket. */
    public static void main(String[] arguments) throws InterruptedException {
        Locale.setDefault(Locale.ROOT);
        // Ctrl-C reaches the whole process group, but the launcher directs the draining.
        Signals.handle("INT", () -> {});
        // So may SIGTERM; only if no order follows was it meant for this node alone.
        Signals.handle("TERM", () -> {
            LockSupport.parkNanos(ORDER_PATIENCE_NS);
            if (!draining) {
                exit(TERMINATED);
            }
        });
        Role role = Role.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        socketFolder = new File(arguments[1]).getParentFile();
        ControlLine launcher;
        try {
            launcher = new ControlLine(SocketChannel.open(UnixDomainSocketAddress.of(arguments[1])));
        } catch (IOException launcherIsGone) {
            throw halt();
        }
        launcher.send(ControlLine.Topic.HELLO, role);
        NodeSpec.Common common = launcher.read().orElseThrow(NodeProcess::halt).as(NodeSpec.Common.class);
        NodeSpec spec = launcher.read().orElseThrow(NodeProcess::halt).as(NodeSpec.typeOf(role));
        CompletableFuture<LinkNode> created = new CompletableFuture<>();
        Node.daemon("launcher", () -> obey(launcher, created)).start();
        Outcome outcome;
        try {
            LinkNode node = spec.create(common.toOptions(notice -> launcher.send(ControlLine.Topic.LOG, notice)));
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

    private static void obey(ControlLine launcher, CompletableFuture<LinkNode> created) {
        while (true) {
            ControlLine.Line order = launcher.read().orElseThrow(NodeProcess::halt);
            LinkNode node = created.getNow(null);
            if (node == null) {
                throw halt();
            }
            switch (order.topic()) {
                case START -> {
                    LinkNode.join(node, order.as(String.class));
                    node.start();
                }
                case DRAINING -> draining = true;
                case DRAIN -> node.drain();
                default -> node.finish(new Outcome(Outcome.FAILED, "stopped by the launcher", true));
            }
        }
    }

    private static AssertionError halt() {
        exit(Outcome.FAILED);
        return new AssertionError();
    }

    /** The launcher may have been killed, so the last node to go removes the folder of their sockets, which is then empty. */
    private static void exit(int code) {
        SocketFile.removeAll();
        Optional.ofNullable(socketFolder).ifPresent(File::delete);
        Runtime.getRuntime().halt(code);
    }
}

package org.scmlink.node.internal.net;

import io.netty.channel.EventLoop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.scmlink.Kernel;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.channel.ChannelNode;
import org.scmlink.node.internal.receiver.Prediction;
import org.scmlink.node.internal.receiver.ReceiverNode;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Metrics;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.transmitter.AirLogs;
import org.scmlink.node.internal.transmitter.Limits;
import org.scmlink.node.internal.transmitter.TransmitterNode;

/** The timed link from one end to the other: the three nodes of {@code run}, in this process. */
public final class Direction {
    public static final String DOWN = "down";
    public static final String UP = "up";

    /** With fewer cores than this, handing a frame from thread to thread costs more than it gains. */
    private static final int CORES_FOR_OWN_LOOPS = 4;

    private static final double PEER_TIMEOUT_SECONDS = 60;

    private final String name;
    private final TransmitterNode transmitter;
    private final ReceiverNode receiver;
    private final List<LinkNode> nodes;

    /**
     * What both directions share.
     *
     * @param folder takes the nodes' sockets
     * @param threads those of each role that do signal work
     */
    public record Commons(
            NodeHost host,
            Path folder,
            Kernel kernel,
            ToIntFunction<Role> threads,
            StartGate gate,
            Function<Settings, Prediction> theory) {}

    public Direction(
            String name,
            Settings settings,
            Namespace from,
            Namespace to,
            AirLogs logs,
            Commons commons,
            Consumer<String> log) {
        this.name = name;
        NodeHost host = commons.host;
        Metrics metrics = host.metrics().labelled("direction", name);
        EventLoop shared = NodeHost.newLoop();
        Function<Role, NodeOptions> options = role -> {
            boolean ownsLoop =
                    role == Role.CHANNEL && Runtime.getRuntime().availableProcessors() >= CORES_FOR_OWN_LOOPS;
            String path = "/" + name + (role == Role.RECEIVER ? "" : "/" + role);
            NodeHost own = new NodeHost(
                    ownsLoop ? NodeHost.newLoop() : shared,
                    host.clock(),
                    metrics,
                    host.http(),
                    path,
                    (host.linkName() + " " + name).strip());
            return NodeOptions.of(
                    settings, commons.kernel, commons.threads.applyAsInt(role), own, PEER_TIMEOUT_SECONDS, log);
        };
        Endpoint channelInput = Endpoint.ofNode("unix:" + commons.folder.resolve(name + "-ch"));
        Endpoint receiverInput = Endpoint.ofNode("unix:" + commons.folder.resolve(name + "-rx"));

        // The receiver is made first, so that it serves the metrics that several nodes have.
        receiver = new ReceiverNode(options.apply(Role.RECEIVER), receiverInput, to.delivery(log), commons.theory);
        ChannelNode channel = new ChannelNode(options.apply(Role.CHANNEL), channelInput, null);
        NodeOptions first = options.apply(Role.TRANSMITTER);
        Limits endless = new Limits(
                Limits.UNLIMITED, Double.POSITIVE_INFINITY, settings.airRate(), Double.POSITIVE_INFINITY, true);
        transmitter = new TransmitterNode(first, from.source(commons.gate, first), endless, logs);
        channel.dialer().orElseThrow().aimAt(receiverInput);
        transmitter.dialer().orElseThrow().aimAt(channelInput);
        nodes = List.of(receiver, channel, transmitter);
    }

    public String name() {
        return name;
    }

    public ReceiverNode receiver() {
        return receiver;
    }

    public void start() {
        nodes.forEach(Node::start);
    }

    public boolean isFinished() {
        return nodes.stream().anyMatch(Node::isFinished);
    }

    /** Takes no more packets, and ends once those that it has are settled. */
    public void drain() {
        transmitter.drain();
    }

    /** Drops what a draining link still has in its queue. */
    public void cut() {
        transmitter.cut();
    }

    public void abort(Outcome why) {
        nodes.forEach(node -> node.finish(why));
    }

    /** Waits for the end, and returns the failure that names its own cause, if there is one. */
    public Outcome await() throws InterruptedException {
        List<Outcome> outcomes = new ArrayList<>();
        for (LinkNode node : nodes) {
            outcomes.add(node.await(() -> {}));
        }
        return outcomes.stream()
                .filter(outcome -> outcome.exitCode() != 0)
                .min(Comparator.comparing(Outcome::relayed))
                .orElse(Outcome.DONE);
    }
}

package org.scmlink.cli.internal.link;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.scmlink.Kernel;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.scenario.ScenarioReader;
import org.scmlink.internal.text.Json;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.Sources;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.transmitter.Limits;

/** Runs a tiny link inside one JVM, so that {@code bin/scmlink} can list the classes worth sharing between its JVMs. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void run() throws IOException, InterruptedException {
        Signals.handle("INT", () -> System.exit(Outcome.FAILED));
        try (NodeProcesses processes = new NodeProcesses()) {
            link(processes);
        }
    }

    private static void link(NodeProcesses processes) throws InterruptedException {
        NodeSpec.Common common = echo(new NodeSpec.Common(
                ScenarioReader.builtIn().resolve(),
                Kernel.AUTO,
                Endpoint.parse("0"),
                LinkOptions.Serving.PEER_TIMEOUT_SECONDS));
        Deque<LinkNode> nodes = new ArrayDeque<>();
        for (NodeSpec spec : List.of(
                new NodeSpec.Receiver(
                        processes.socketOf(Role.RECEIVER), new LinkOptions.Receiving().toOrder(), List.of()),
                new NodeSpec.Channel(processes.socketOf(Role.CHANNEL), null),
                new NodeSpec.Transmitter(Sources.DEFAULT, PayloadFormat.BYTES, new Limits(TILE, Double.NaN, 0)))) {
            LinkNode node = echo(spec).create(common.toOptions(notice -> {}));
            LinkNode.join(node, processes.socketOf(nodes.size() == 1 ? Role.RECEIVER : Role.CHANNEL));
            node.start();
            nodes.add(node);
        }
        LinkNode receiver = nodes.getFirst();
        receiver.await(() -> {});
        Summary.showLive(echo(receiver.liveFigures().orElseThrow()));
        Console.result(Summary.of(echo(receiver.report().orElseThrow()).toResult()));
    }

    /** Passes a message through JSON, as the launcher and its nodes do. */
    @SuppressWarnings("unchecked")
    private static <T> T echo(T message) {
        return (T) Json.read(Json.write(ControlLine.Line.of(ControlLine.Topic.SPEC, message)), ControlLine.Line.class)
                .as(message.getClass());
    }
}

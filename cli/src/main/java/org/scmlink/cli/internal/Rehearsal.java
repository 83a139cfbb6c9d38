package org.scmlink.cli.internal;

import static org.scmlink.internal.signal.Tiles.TILE;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.Role;
import org.scmlink.internal.scenario.ScenarioReader;

/** Runs a tiny link inside one JVM, so that {@code bin/scmlink} can list the classes worth sharing between its JVMs. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Commands.execute("run", "--http-port=65535", "--set=channel.snr_db=10", "--uses=1", "--duration=1s");
        Signals.handle("INT", () -> System.exit(Outcome.FAILED));
        new NodeProcesses().close();
        Options.Serving serving = new Options.Serving();
        serving.computing = new Options.Computing();
        Map<String, Object> spec = serving.toSpec(ScenarioReader.builtIn().resolve(), 0);
        spec.putAll(new Options.Sending().toSpec());
        spec.putAll(new Options.Receiving().toSpec());
        spec.putAll(Map.of("listen", "0", "uses", TILE));
        Deque<Node> nodes = new ArrayDeque<>();
        for (Role role : List.of(Role.RECEIVER, Role.CHANNEL, Role.TRANSMITTER)) {
            Node node = NodeFactory.create(role, new Fields(spec), notice -> {});
            if (!nodes.isEmpty()) {
                node.connectTo(new Endpoint(Endpoint.LOOPBACK, nodes.getLast().dataPort()));
            }
            node.start();
            nodes.add(node);
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        Node receiver = nodes.getFirst();
        receiver.await(() -> {
            if (System.nanoTime() - deadline > 0) {
                System.exit(Outcome.FAILED);
            }
        });
        Console.result(Summary.of(new Fields(receiver.report(true))));
        System.exit(Commands.execute("sweep", "--uses=1"));
    }
}

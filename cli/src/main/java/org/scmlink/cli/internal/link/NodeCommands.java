package org.scmlink.cli.internal.link;

import java.util.List;
import java.util.concurrent.Callable;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.UserParts;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that run one node in this process. */
public final class NodeCommands {
    private static final String CHANNEL_INPUT = "127.0.0.1:9411";
    private static final String RECEIVER_INPUT = "127.0.0.1:9412";
    private static final String EXAMPLE = "%nExample, in three terminals and any order:%n";
    private static final String NODES =
            "  scmlink receiver --sink copy.bin%n  scmlink channel%n  scmlink transmitter --source README.md";
    private static final String LISTEN =
            "This node's input, as HOST:PORT or unix:PATH. Beyond loopback needs SCMLINK_TOKEN. Default: ${DEFAULT-VALUE}.";
    private static final String CONNECT = "The next node, as HOST:PORT or unix:PATH. Default: ${DEFAULT-VALUE}.";
    private static final String HTTP_PORT =
            "Serves /metrics, /health and /scenario; 0 picks a free port. Default: ${DEFAULT-VALUE}.";

    private NodeCommands() {}

    @Command(description = "Run the transmitter alone.", footerHeading = EXAMPLE, footer = NODES)
    public static final class Transmitter implements Callable<Integer> {
        @Mixin
        LinkOptions.Serving serving;

        @Mixin
        LinkOptions.Sending sending;

        @Option(names = "--connect", paramLabel = "ADDRESS", description = CONNECT)
        String connect = CHANNEL_INPUT;

        @Option(names = "--http-port", paramLabel = "P", converter = Converters.Port.class, description = HTTP_PORT)
        int httpPort = Role.TRANSMITTER.httpPort(LinkOptions.FIRST_HTTP_PORT);

        @Override
        public Integer call() throws InterruptedException {
            Settings settings = serving.scenario.resolveWithoutDetector();
            LinkNode node = create(
                    Role.TRANSMITTER,
                    serving.toSpec(settings, 1, httpPort),
                    sending.toSpec(settings, Delivery.NO_SINK, UserParts.NONE));
            node.dialer().orElseThrow().aimAt(Endpoint.ofNode(connect));
            return Console.fail(run(node, serving, List.of("INT", "TERM")));
        }
    }

    @Command(description = "Run the channel alone.", footerHeading = EXAMPLE, footer = NODES)
    public static final class Channel implements Callable<Integer> {
        @Mixin
        LinkOptions.Serving serving;

        @Mixin
        LinkOptions.Recorded recorded;

        @Mixin
        LinkOptions.Threads threads;

        @Option(names = "--listen", paramLabel = "ADDRESS", description = LISTEN)
        String listen = CHANNEL_INPUT;

        @Option(names = "--connect", paramLabel = "ADDRESS", description = CONNECT)
        String connect = RECEIVER_INPUT;

        @Option(names = "--http-port", paramLabel = "P", converter = Converters.Port.class, description = HTTP_PORT)
        int httpPort = Role.CHANNEL.httpPort(LinkOptions.FIRST_HTTP_PORT);

        @Override
        public Integer call() throws InterruptedException {
            LinkNode node = create(
                    Role.CHANNEL,
                    serving.toSpec(serving.scenario.resolveWithoutDetector(), threads.of(Role.CHANNEL), httpPort),
                    recorded.toSpec(listen));
            node.dialer().orElseThrow().aimAt(Endpoint.ofNode(connect));
            return Console.fail(run(node, serving, List.of("INT")));
        }
    }

    @Command(description = "Run the receiver alone.", footerHeading = EXAMPLE, footer = NODES)
    public static final class Receiver implements Callable<Integer> {
        @Mixin
        LinkOptions.Serving serving;

        @Mixin
        LinkOptions.Receiving receiving;

        @Mixin
        LinkOptions.Threads threads;

        @Option(names = "--listen", paramLabel = "ADDRESS", description = LISTEN)
        String listen = RECEIVER_INPUT;

        @Option(names = "--http-port", paramLabel = "P", converter = Converters.Port.class, description = HTTP_PORT)
        int httpPort = Role.RECEIVER.httpPort(LinkOptions.FIRST_HTTP_PORT);

        @Override
        public Integer call() throws InterruptedException {
            LinkNode node = create(
                    Role.RECEIVER,
                    serving.toSpec(serving.scenario.resolve(), threads.of(Role.RECEIVER), httpPort),
                    new NodeSpec.Receiver(listen, receiving.toOrder(), UserParts.NONE));
            Outcome outcome = run(node, serving, List.of("INT"));
            node.report().ifPresent(receiving::print);
            return Console.fail(outcome);
        }
    }

    private static LinkNode create(Role role, NodeSpec.Common common, NodeSpec spec) {
        return spec.create(common.toOptions(role, notice -> Console.log(role, notice)));
    }

    /** SIGTERM ends a channel or receiver as a kill would, so a service manager can restart one without ending the stream. */
    private static Outcome run(LinkNode node, LinkOptions.Serving serving, List<String> drainingSignals)
            throws InterruptedException {
        Signals.drainThenQuit(drainingSignals, node::drain, () -> node.abort(Outcome.failed("interrupted")));
        node.start();
        node.log("HTTP on http://" + new Endpoint(serving.http.host, node.httpPort()) + "/"
                + (node.dataPort() == 0 ? "" : ", input on port " + node.dataPort()));
        return node.await(() -> node.liveFigures().ifPresent(Summary::showLive));
    }
}

package org.scmlink.cli.internal.link;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.scmlink.InputException;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.runtime.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Run a link as three processes, show it live, and print a summary.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink run --duration forever",
            "  scmlink run config/nakagami.yaml --uses 1e7 --json",
            "  scmlink run --source README.md --sink copy.md --set channel.snr_db=inf",
            "  scmlink run --source udp://127.0.0.1:5000 --sink udp://127.0.0.1:5001 --rate 1e6"
        })
public final class RunCommand implements Callable<Integer> {
    /** The system property that keeps the nodes in this process, for listing the classes that a link loads. */
    public static final String REHEARSAL = "scmlink.rehearsal";

    @Mixin
    LinkOptions.Serving serving;

    @Mixin
    LinkOptions.Sending sending;

    @Mixin
    LinkOptions.Recorded recorded;

    @Mixin
    LinkOptions.Receiving receiving;

    @Mixin
    LinkOptions.Threads threads;

    @Option(
            names = "--http-port",
            paramLabel = "P",
            converter = Converters.Port.class,
            description =
                    "P, P+1 and P+2 serve the transmitter, channel and receiver; 0 picks free ports. Default: ${DEFAULT-VALUE}.")
    int httpPort = LinkOptions.FIRST_HTTP_PORT;

    /** How the nodes are joined. */
    enum Transport {
        UNIX,
        TCP
    }

    @Option(
            names = "--transport",
            paramLabel = "unix|tcp",
            description =
                    "Join the nodes by Unix domain sockets, which are faster, or by TCP on loopback. Default: unix.")
    Transport transport = Transport.UNIX;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Role.RECEIVER.httpPort(httpPort) > 0xffff) {
            throw new InputException("--http-port " + httpPort + " leaves no room for the next two ports");
        }
        // The shell's <(…) and >(…) name descriptors that only this process holds, so they become the nodes' own
        // streams.
        boolean ownSource = isOwnDescriptor(sending.source);
        boolean ownSink = isOwnDescriptor(receiving.sink);
        try (NodeProcesses nodes = new NodeProcesses()) {
            // Their JVMs start while the scenario is read.
            if (Boolean.getBoolean(REHEARSAL)) {
                nodes.rehearse();
            } else {
                nodes.start(
                        ownSource
                                ? ProcessBuilder.Redirect.from(new File(sending.source))
                                : ProcessBuilder.Redirect.INHERIT,
                        ownSink
                                ? ProcessBuilder.Redirect.appendTo(new File(receiving.sink))
                                : ProcessBuilder.Redirect.INHERIT);
            }
            Settings settings = serving.scenario.resolve();
            Delivery.Order order = receiving.toOrder();
            sending.source = ownSource ? "-" : sending.source;
            NodeSpec receiver = new NodeSpec.Receiver(
                    listen(nodes, Role.RECEIVER),
                    ownSink ? new Delivery.Order("-", order.format(), order.deliverDamaged()) : order,
                    serving.scenario.overrides.userParts());
            NodeSpec transmitter = sending.toSpec(
                    settings,
                    receiving.sink,
                    serving.scenario.overrides.userParts().withoutJars());
            Launcher launcher = new Launcher(
                    nodes,
                    role -> serving.toSpec(settings, threads.of(role), role.httpPort(httpPort)),
                    role -> switch (role) {
                        case TRANSMITTER -> transmitter;
                        case CHANNEL -> recorded.toSpec(listen(nodes, role));
                        case RECEIVER -> receiver;
                    });
            Outcome outcome = launcher.run();
            launcher.report().ifPresent(receiving::print);
            return Console.fail(outcome);
        }
    }

    private String listen(NodeProcesses nodes, Role role) {
        return transport == Transport.TCP ? "0" : nodes.socketOf(role);
    }

    private static boolean isOwnDescriptor(String name) {
        boolean named = name.matches("/(dev|proc/self)/fd/\\d+|/dev/stderr");
        if (named && !Files.exists(Path.of(name))) {
            throw new InputException("cannot open " + name + ": no such descriptor");
        }
        return named;
    }
}

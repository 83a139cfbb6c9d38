package org.scmlink.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.scmlink.InputException;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.node.PayloadAddress;
import org.scmlink.internal.node.Role;
import org.scmlink.internal.scenario.Settings;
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
final class RunCommand implements Callable<Integer> {
    @Mixin
    Options.Serving serving;

    @Mixin
    Options.Sending sending;

    @Mixin
    Options.Recorded recorded;

    @Mixin
    Options.Receiving receiving;

    @Option(
            names = "--http-port",
            paramLabel = "P",
            converter = Converters.Port.class,
            description =
                    "P, P+1 and P+2 serve the transmitter, channel and receiver; 0 picks free ports. Default: ${DEFAULT-VALUE}.")
    int httpPort = Options.FIRST_HTTP_PORT;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = serving.scenario.resolve();
        if (Role.RECEIVER.httpPort(httpPort) > 0xffff) {
            throw new InputException("--http-port " + httpPort + " leaves no room for the next two ports");
        }
        Path scenarioFile = serving.scenario.file;
        if (scenarioFile != null
                && Files.isRegularFile(scenarioFile)
                && PayloadAddress.identity(scenarioFile).equals(PayloadAddress.identity(Path.of(receiving.sink)))) {
            throw new InputException("the sink " + receiving.sink + " is the scenario file");
        }
        try (NodeProcesses nodes = new NodeProcesses()) {
            Launcher launcher = new Launcher(nodes, role -> spec(role, settings), serving.httpHost);
            Outcome outcome = launcher.run();
            receiving.print(launcher.result());
            return Console.fail(outcome);
        }
    }

    private Map<String, Object> spec(Role role, Settings settings) {
        Map<String, Object> spec = serving.toSpec(settings, role.httpPort(httpPort));
        spec.put("listen", "0");
        spec.putAll(sending.toSpec());
        spec.putAll(recorded.toSpec());
        spec.putAll(receiving.toSpec());
        // The shell's <(…) and >(…) name descriptors that only this process holds.
        for (String end : List.of("source", "sink")) {
            spec.computeIfPresent(
                    end,
                    (unused, name) -> name.toString()
                            .replaceFirst(
                                    "^/(dev|proc/self)/fd/",
                                    "/proc/" + ProcessHandle.current().pid() + "/fd/"));
        }
        return spec;
    }
}

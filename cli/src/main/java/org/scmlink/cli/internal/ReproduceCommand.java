package org.scmlink.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.scmlink.analysis.internal.reproduce.Claim;
import org.scmlink.analysis.internal.reproduce.Lab;
import org.scmlink.analysis.internal.sweep.ChunkRunner;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;
import org.scmlink.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Run the paper's experiments and write one HTML report.",
        footerHeading = "%nExample:%n",
        footer = "  scmlink reproduce --quick --out report")
final class ReproduceCommand implements Callable<Integer> {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where the report and its data go. The same command resumes.")
    Path folder = Path.of("");

    @Option(names = "--quick", description = "Fewer uses: under a minute in place of a few.")
    boolean quick;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (ChunkRunner runner = computing.onAllCores();
                ExperimentFolder out =
                        new ExperimentFolder(folder, Json.object("command", "reproduce", "quick", quick))) {
            for (Lab.Finding finding :
                    new Lab(Installation.home(), out, quick, runner, computing.kernel, Console::log).reproduce()) {
                Claim claim = finding.claim();
                Console.result(
                        output.json
                                ? Json.write(Json.object(
                                        "claim",
                                        claim.statement(),
                                        "test",
                                        claim.test(),
                                        "measured",
                                        claim.measured(),
                                        "verdict",
                                        claim.verdict(),
                                        "figure",
                                        finding.exhibit()))
                                : "%-15s  %s: %s".formatted(claim.verdict(), claim.statement(), claim.measured()));
            }
            Console.log("wrote " + out.resolve("report.html"));
            return 0;
        }
    }
}

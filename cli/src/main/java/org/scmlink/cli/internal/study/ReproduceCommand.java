package org.scmlink.cli.internal.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.scmlink.analysis.internal.reproduce.Claim;
import org.scmlink.analysis.internal.reproduce.Lab;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.store.ExperimentFolder;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Installation;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Run the paper's experiments and write one HTML report.",
        footerHeading = "%nExample:%n",
        footer = "  scmlink reproduce --quick --out report")
public final class ReproduceCommand implements Callable<Integer> {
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

    private record Experiment(String command, boolean quick) {}

    private record Row(String claim, String test, String measured, String verdict, String figure) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (ChunkRunner runner = computing.onAllCores();
                ExperimentFolder out = new ExperimentFolder(folder, new Experiment("reproduce", quick))) {
            for (Lab.Finding finding :
                    new Lab(Installation.home(), out, quick, runner, computing.kernel, Console::log).reproduce()) {
                Claim claim = finding.claim();
                Console.result(
                        output.json
                                ? Json.write(new Row(
                                        claim.statement(),
                                        claim.test(),
                                        claim.measured(),
                                        claim.verdict().toString(),
                                        finding.exhibit()))
                                : "%-15s  %s: %s".formatted(claim.verdict(), claim.statement(), claim.measured()));
            }
            Console.log("wrote " + folder.resolve("report.html"));
            return 0;
        }
    }
}

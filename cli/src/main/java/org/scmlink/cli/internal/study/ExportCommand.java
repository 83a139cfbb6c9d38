package org.scmlink.cli.internal.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.scmlink.analysis.internal.export.Export;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Write the samples, channels, bits and LLRs of a scenario as arrays.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink export --uses 1e5 --out data.npz",
            "  scmlink export config/cell.yaml --uses 1e5 --out data.mat"
        })
public final class ExportCommand implements Callable<Integer> {
    @Mixin
    Options.OneScenario scenario;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Output output;

    @Option(
            names = "--uses",
            required = true,
            paramLabel = "N",
            description = "The uses to run, pilots included; they are those that a sweep counts.")
    long uses;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The .npz or .mat file to write.")
    Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        Settings settings = scenario.resolve();
        Caveats.passedOver(settings, Timing.KEYS, "this command has no queue and keeps no time")
                .ifPresent(Console::log);
        Export export =
                Export.write(settings, uses, computing.kernel, file, share -> Console.status(() -> Console.bar(share)));
        LinkResult.Detection raw = export.link().detection();
        Console.result(
                output.json
                        ? Json.write(export)
                        : "wrote %,d data uses to %s (%,d bytes); their BER is %s"
                                .formatted(
                                        export.dataUses(),
                                        file,
                                        export.bytes(),
                                        Summary.interval(raw.ber(), raw.berLow(), raw.berHigh())));
        export.link().warnings().forEach(Console::log);
        return 0;
    }
}

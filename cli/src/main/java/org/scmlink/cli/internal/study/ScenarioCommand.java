package org.scmlink.cli.internal.study;

import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.link.internal.scenario.ScenarioYaml;
import org.scmlink.link.internal.scenario.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Print a scenario with every default filled in and every key explained, ready to edit.",
        footerHeading = "%nExample:%n",
        footer = "  scmlink scenario --set scheme.type=qsm --set scheme.tx_antennas=4 > mine.yaml")
public final class ScenarioCommand implements Runnable {
    @Mixin
    Options.OneScenario scenario;

    @Mixin
    Options.Output output;

    @Override
    public void run() {
        Settings settings = scenario.resolve();
        Console.result(
                output.json
                        ? settings.toJson()
                        : ScenarioYaml.explained(settings).stripTrailing());
    }
}

package org.scmlink.cli.internal;

import java.util.List;
import java.util.NavigableMap;
import org.scmlink.internal.Json;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Codebook;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Show a codebook, or search for a better one.",
        subcommands = {CodebookCommand.Show.class, DesignCommand.class},
        footerHeading = "%nExamples:%n",
        footer = {"  scmlink codebook show", "  scmlink codebook design config/paper/scm-7-3.yaml --out mine.yaml"})
final class CodebookCommand {
    @Command(
            name = "show",
            description = "Print a scenario's codebook and its distances.",
            footerHeading = "%nExample:%n",
            footer = "  scmlink codebook show --set scheme.tx_antennas=15 --set scheme.spatial_bits=5")
    static final class Show implements Runnable {
        @Mixin
        Options.OneScenario scenario;

        @Mixin
        Options.Output output;

        @Override
        public void run() {
            Settings settings = scenario.resolve();
            Codebook codebook = settings.codebook();
            NavigableMap<Integer, Long> distances = codebook.distances();
            if (output.json) {
                Console.result(Json.write(Json.object(
                        "codewords", codebook.texts(),
                        "tx_antennas", codebook.antennas(),
                        "spatial_bits", codebook.spatialBits(),
                        "bits_per_use", settings.bitsPerUse(),
                        "min_distance", distances.isEmpty() ? (Object) Double.NaN : distances.firstKey(),
                        "pairs_at_distance", distances,
                        "scenario", settings.toMap())));
                return;
            }
            Console.result(settings.schemeName() + ", " + settings.bitsPerUse() + " bits a use\n");
            printWords(codebook);
            if (!distances.isEmpty()) {
                Console.result("\nMinimum Hamming distance: " + distances.firstKey());
                distances.forEach(
                        (distance, pairs) -> Console.result("  pairs at distance " + distance + ": " + pairs));
            }
        }
    }

    static void printWords(Codebook codebook) {
        String format =
                "%-" + Math.max(4, codebook.spatialBits()) + "s  %-" + Math.max(8, codebook.antennas()) + "s  %s";
        Console.result(String.format(format, "bits", "codeword", "weight"));
        List<String> words = codebook.texts();
        for (int index = 0; index < words.size(); index++) {
            Console.result(String.format(
                    format,
                    Integer.toBinaryString(codebook.size() | index).substring(1),
                    words.get(index),
                    codebook.weight(index)));
        }
    }
}

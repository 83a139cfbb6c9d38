package org.scmlink.cli.internal.study;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Codebook;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Show a codebook, or search for a better one.",
        subcommands = {CodebookCommand.Show.class, DesignCommand.class},
        footerHeading = "%nExamples:%n",
        footer = {"  scmlink codebook show", "  scmlink codebook design config/paper/scm-7-3.yaml --out mine.yaml"})
public final class CodebookCommand {
    @Command(
            name = "show",
            description = "Print a scenario's codebook and its distances, or the transmit vectors of any other scheme.",
            footerHeading = "%nExample:%n",
            footer = "  scmlink codebook show --set scheme.tx_antennas=15 --set scheme.spatial_bits=5")
    static final class Show implements Runnable {
        private static final int MOST_LISTED_BITS = 16;

        @Mixin
        Options.OneScenario scenario;

        @Mixin
        Options.Output output;

        @Override
        public void run() {
            Settings settings = scenario.resolve();
            Alphabet alphabet = settings.alphabet();
            if (alphabet.patterns().isEmpty()) {
                showVectors(settings);
                return;
            }
            Codebook codebook = settings.patterns().codebook();
            Constellation symbols = settings.patterns().symbols();
            NavigableMap<Integer, Long> distances = codebook.distances();
            if (output.json) {
                Console.result(Json.write(new Words(
                        codebook.texts(),
                        codebook.antennas(),
                        codebook.spatialBits(),
                        alphabet.bits(),
                        distances.isEmpty() ? null : distances.firstKey(),
                        distances,
                        settings,
                        symbols.texts(),
                        alphabet.bits())));
                return;
            }
            Console.result(alphabet.name() + ", " + settings.bitsPerLabel() + " bits a use\n");
            printWords(codebook);
            if (!distances.isEmpty()) {
                Console.result("\nMinimum Hamming distance: " + distances.firstKey());
                distances.forEach(
                        (distance, pairs) -> Console.result("  pairs at distance " + distance + ": " + pairs));
            }
            if (symbols.layout() instanceof Constellation.Scattered) {
                printRows("\nbits", "point", symbols.texts());
            }
        }

        private record Words(
                List<String> codewords,
                int txAntennas,
                int spatialBits,
                int bitsPerUse,
                @Nullable Integer minDistance,
                Map<Integer, Long> pairsAtDistance,
                Settings scenario,
                List<String> constellation,
                int bitsPerLabel) {}

        /** The vectors are null where there are too many to list, and the constellation where there is none for each stream. */
        private record Vectors(
                @Nullable List<List<String>> vectors,
                int txAntennas,
                int spatialBits,
                Number bitsPerUse,
                Settings scenario,
                @Nullable List<String> constellation,
                int bitsPerLabel) {}

        private void showVectors(Settings settings) {
            Alphabet alphabet = settings.alphabet();
            List<String> points = alphabet.streams().map(Constellation::texts).orElse(null);
            List<List<String>> vectors = alphabet.bits() > MOST_LISTED_BITS
                    ? null
                    : IntStream.range(0, 1 << alphabet.bits())
                            .mapToObj(alphabet::texts)
                            .toList();
            if (output.json) {
                Console.result(Json.write(new Vectors(
                        vectors,
                        alphabet.layers(),
                        alphabet.spatialBits(),
                        alphabet.bitsPerUse(),
                        settings,
                        points,
                        alphabet.bits())));
                return;
            }
            Console.result(alphabet.name() + ", " + alphabet.bits()
                    + (alphabet.usesPerLabel() > 1 ? " bits a label\n" : " bits a use\n"));
            if (vectors != null) {
                printRows(
                        "bits",
                        alphabet.usesPerLabel() > 1 ? "samples, use after use" : "vector, from antenna 1 on",
                        vectors.stream()
                                .map(vector -> String.join("  ", vector))
                                .toList());
            } else if (points != null) {
                Console.result("Each antenna in turn takes its bits, and sends this point over the square root of "
                        + alphabet.layers() + ".\n");
                printRows("bits", "point", points);
            } else {
                Console.result("Its 2^" + alphabet.bits()
                        + " vectors are too many to list; a smaller constellation shows the pattern.");
            }
        }

        private static void printRows(String first, String second, List<String> rows) {
            String format = "%-" + Math.max(4, Integer.numberOfTrailingZeros(rows.size())) + "s  %s";
            Console.result(String.format(format, first, second));
            for (int index = 0; index < rows.size(); index++) {
                Console.result(String.format(
                        format, Integer.toBinaryString(rows.size() | index).substring(1), rows.get(index)));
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

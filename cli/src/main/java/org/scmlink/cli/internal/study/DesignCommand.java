package org.scmlink.cli.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.design.Appraisal;
import org.scmlink.analysis.internal.design.Constraints;
import org.scmlink.analysis.internal.design.Designer;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.alphabet.Codebook;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.ScenarioYaml;
import org.scmlink.link.internal.scenario.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "design",
        description = {
            "Search for the codebook that needs the least SNR for a target BER, and write it as a complete scenario.",
            "With several scenarios it serves the worst of them best. Limits: 8 spatial bits and 4096 labels."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink codebook design config/paper/scm-7-3.yaml --out mine.yaml",
            "  scmlink codebook design --min-distance 2 --max-active 3 --steps 1e5 --out sparse.yaml"
        })
public final class DesignCommand implements Callable<Integer> {
    private static final double USUAL_SECONDS = 10;

    @Mixin
    Options.ManyScenarios scenarios;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Output output;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The scenario to write; it must not exist yet.")
    Path file = Path.of("");

    @Option(names = "--target-ber", paramLabel = "BER", description = "Default: 1e-4.")
    double targetBer = 1e-4;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Converters.Seconds.class,
            description = "How long to search. Default: 10s, unless --steps is given.")
    @Nullable
    Double seconds;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "How many steps to search; with the same seed this repeats a search exactly.")
    @Nullable
    Long steps;

    @Option(names = "--cosets-only", description = "Change only the offset of the SCM code.")
    boolean cosetsOnly;

    @Option(names = "--min-distance", paramLabel = "D", description = "The least Hamming distance between codewords.")
    int minDistance = 1;

    @Option(names = "--max-active", paramLabel = "W", description = "The most antennas active at once.")
    int maxActive = Codebook.MAX_ANTENNAS;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, Settings> all = new LinkedHashMap<>();
        scenarios.load().forEach((name, draft) -> all.put(name, draft.resolve()));
        Settings first = all.values().iterator().next();
        check(first);
        all.values().stream()
                .flatMap(settings -> Caveats.of(settings).stream())
                .distinct()
                .forEach(Console::log);
        try (ChunkRunner runner = computing.onAllCores()) {
            Designer.Found found =
                    new Designer(all, new Constraints(cosetsOnly, minDistance, maxActive), targetBer).search(budget());
            String origin = "Designed for BER %s in %s: %d steps with seed %d."
                    .formatted(Numbers.plain(targetBer), String.join(", ", all.keySet()), found.steps(), first.seed());
            Files.writeString(
                    file,
                    ScenarioYaml.of(Appraisal.withCodebook(first, found.codebook()), origin),
                    StandardOpenOption.CREATE_NEW);
            Console.log(origin + " Wrote " + file + "; confirming by simulation.");
            if (!output.json) {
                CodebookCommand.printWords(found.codebook());
            }
            for (Map.Entry<String, Settings> scenario : all.entrySet()) {
                Appraisal.Result row = Appraisal.of(scenario.getKey(), scenario.getValue(), found, targetBer, runner);
                Console.result(output.json ? Json.write(row) : describe(row));
            }
        }
        return 0;
    }

    private void check(Settings settings) {
        if (!(targetBer >= 1e-15 && targetBer <= 0.1)) {
            throw new InputException("--target-ber must be from 1e-15 to 0.1, not " + targetBer);
        }
        if (minDistance < 1 || minDistance > settings.alphabet().layers() || maxActive < 1) {
            throw new InputException("--min-distance must be from 1 to the "
                    + settings.alphabet().layers() + " antennas, and --max-active at least 1");
        }
        if (seconds != null && seconds.isInfinite() && steps == null) {
            throw new InputException("a search cannot last forever; give a time or --steps");
        }
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file + " exists, and is never overwritten; remove it, or give --out another name");
        }
        Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
            throw new InputException("cannot write " + file + ": " + parent + " is not a writable folder");
        }
    }

    private Designer.Budget budget() {
        double mostSeconds = seconds != null ? seconds : steps == null ? USUAL_SECONDS : Double.POSITIVE_INFINITY;
        long mostSteps = Objects.requireNonNullElse(steps, Long.MAX_VALUE);
        long start = System.nanoTime();
        return (taken, bestSnrDb) -> {
            double share = Math.max((double) taken / mostSteps, (System.nanoTime() - start) * 1e-9 / mostSeconds);
            Console.status(() -> "%s  %,d steps, best %s dB"
                    .formatted(Console.bar(Math.min(1, share)), taken, Console.decimals(bestSnrDb, 2)));
            return share < 1;
        };
    }

    private static String describe(Appraisal.Result row) {
        return String.join(
                "\n",
                "\n%s: %s".formatted(row.name(), Description.of(row.scenario())),
                "SNR for BER %s by the union %s (inf: a floor lies above it)"
                        .formatted(Numbers.plain(row.targetBer()), row.berUnionKind()),
                "  designed        %s dB".formatted(decibels(row.snrDb())),
                "  default coset   %s dB, gain %s dB"
                        .formatted(decibels(row.defaultCosetSnrDb()), decibels(row.gainOverDefaultCosetDb())),
                row.gsm() == null
                        ? "  no GSM has this rate"
                        : "  best GSM        %s dB, gain %s dB, with %s"
                                .formatted(decibels(row.gsmSnrDb()), decibels(row.gainOverGsmDb()), row.gsm()),
                "  simulated at %s dB: BER %s, against %s for the default coset"
                        .formatted(
                                decibels(row.snrDb()),
                                Summary.interval(row.ber(), row.berLow(), row.berHigh()),
                                Console.ratio(row.defaultCosetBer())),
                "  in uncorrelated Rayleigh fading: %s dB, against %s dB for the default coset"
                        .formatted(decibels(row.rayleighSnrDb()), decibels(row.rayleighDefaultCosetSnrDb())));
    }

    private static String decibels(double value) {
        return Console.decimals(value, 2);
    }
}

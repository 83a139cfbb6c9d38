package org.scmlink.analysis.internal.design;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.theory.SampledChannel;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.alphabet.Codebook;
import org.scmlink.internal.alphabet.Codebooks;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Modulation;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Settings;

/** Sets a designed codebook against the default coset and GSM, by the union bound and by simulation. */
public final class Appraisal {
    private static final long CONFIRMING_ERRORS = 400;
    private static final long MOST_USES = 100_000_000;

    private Appraisal() {}

    /** A scenario with another codebook: as an offset if it is a coset of the SCM code, else word by word. */
    public static Settings withCodebook(Settings settings, Codebook codebook) {
        boolean isCoset = Arrays.equals(
                codebook.words(),
                Codebook.scm(codebook.antennas(), codebook.spatialBits(), codebook.word(0))
                        .words());
        return isCoset
                ? settings.with(
                        Schemes.TYPE + "=scm",
                        Codebooks.SPATIAL_BITS + "=" + codebook.spatialBits(),
                        Codebooks.OFFSET + "=" + codebook.texts().get(0))
                : settings.with(
                        Schemes.TYPE + "=custom", Codebooks.CODEWORDS + "=" + String.join(",", codebook.texts()));
    }

    public static Settings withDefaultCoset(Settings settings) {
        return withCodebook(settings, Designer.defaultCoset(settings.patterns().codebook()));
    }

    /** The result fields of {@code codebook design}. The GSM is null where none has the rate. */
    public record Result(
            String name,
            long steps,
            List<String> codewords,
            double targetBer,
            double snrDb,
            String berUnionKind,
            double defaultCosetSnrDb,
            double gainOverDefaultCosetDb,
            @Nullable String gsm,
            double gsmSnrDb,
            double gainOverGsmDb,
            double rayleighSnrDb,
            double rayleighDefaultCosetSnrDb,
            double ber,
            double berLow,
            double berHigh,
            double defaultCosetBer,
            Settings scenario,
            String version,
            int bitsPerUse) {}

    public static Result of(String name, Settings scenario, Designer.Found found, double targetBer, ChunkRunner runner)
            throws IOException, InterruptedException {
        Settings designed = withCodebook(scenario, found.codebook());
        Settings coset = withDefaultCoset(designed);
        double snrDb = SnrNeed.of(designed, targetBer);
        double cosetSnrDb = SnrNeed.of(coset, targetBer);
        Optional<Map.Entry<String, Double>> gsm = rivals(designed)
                .parallel()
                .map(rival -> Map.entry(rival.alphabet().name(), SnrNeed.of(rival, targetBer)))
                .min(Map.Entry.comparingByValue());
        double gsmSnrDb = gsm.map(Map.Entry::getValue).orElse(Double.NaN);
        double rayleighSnrDb = SnrNeed.of(SampledChannel.inRayleigh(designed), targetBer);
        double rayleighCosetSnrDb = SnrNeed.of(SampledChannel.inRayleigh(coset), targetBer);
        Counts simulated = simulate(designed, snrDb, runner);
        Counts simulatedCoset = simulate(coset, snrDb, runner);
        return new Result(
                name,
                found.steps(),
                found.codebook().texts(),
                targetBer,
                snrDb,
                Theory.unionKind(designed),
                cosetSnrDb,
                cosetSnrDb - snrDb,
                gsm.map(Map.Entry::getKey).orElse(null),
                gsmSnrDb,
                gsmSnrDb - snrDb,
                rayleighSnrDb,
                rayleighCosetSnrDb,
                simulated.ber(),
                simulated.interval().low(),
                simulated.interval().high(),
                simulatedCoset.ber(),
                designed,
                Version.NUMBER,
                designed.bitsPerLabel());
    }

    /** GSM on the same antennas at the same rate, for each number of active ones that allows it. */
    private static Stream<Settings> rivals(Settings settings) {
        int antennas = settings.txAntennas();
        return IntStream.rangeClosed(1, Math.max(1, antennas / 2))
                .boxed()
                .flatMap(active -> Arrays.stream(Modulation.values())
                        .filter(modulation -> !modulation.isCircular()
                                && modulation.bits() + Codebook.gsmBits(antennas, active) == settings.bitsPerLabel())
                        .filter(modulation -> Codebook.gsmBits(antennas, active) <= Designer.MAX_SPATIAL_BITS)
                        .map(modulation -> settings.with(
                                Schemes.TYPE + "=gsm",
                                Codebooks.ACTIVE_ANTENNAS + "=" + active,
                                Constellation.MODULATION + "=" + modulation)));
    }

    private static Counts simulate(Settings settings, double snrDb, ChunkRunner runner)
            throws IOException, InterruptedException {
        return PointRun.measure(
                        new Job(Theory.withFreshFading(settings, snrDb), Method.MONTE_CARLO),
                        StopRule.atErrors(CONFIRMING_ERRORS, MOST_USES),
                        runner)
                .counts();
    }
}

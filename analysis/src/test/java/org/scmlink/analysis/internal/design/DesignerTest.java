package org.scmlink.analysis.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.analysis.internal.theory.PairwiseErrors;
import org.scmlink.analysis.internal.theory.SampledChannel;
import org.scmlink.internal.alphabet.Codebook;
import org.scmlink.link.internal.scenario.Settings;

class DesignerTest {
    private static final Constraints FREE = new Constraints(false, 1, 64);

    private static Settings lineOfSight(int antennas, int bits) {
        return Settings.parse(
                "scheme: {tx_antennas: %d, spatial_bits: %d}\nchannel: {rx_antennas: 2, fading: rician, k_factor: 7, rx_correlation: 0.5, tx_correlation: 0.5}"
                        .formatted(antennas, bits));
    }

    private static Codebook design(Map<String, Settings> scenarios, Constraints constraints, long steps) {
        return new Designer(scenarios, constraints, 1e-4)
                .search((taken, best) -> taken < steps)
                .codebook();
    }

    private static double need(Settings settings, Codebook codebook) {
        return SnrNeed.of(Appraisal.withCodebook(settings, codebook), 1e-4);
    }

    /** The figures are those of an independent model. */
    @ParameterizedTest
    @CsvSource({"7, 3, 35.9, 33.9, 27.0", "8, 4, 38.5, 37.1, 30.9"})
    @Tag("system")
    void searchesReachTheKnownGains(int antennas, int bits, double defaultCoset, double bestCoset, double free) {
        Settings settings = lineOfSight(antennas, bits);
        assertThat(SnrNeed.of(settings, 1e-4)).isCloseTo(defaultCoset, within(0.1));
        assertThat(need(settings, design(Map.of("", settings), new Constraints(true, 1, 64), 3000)))
                .isCloseTo(bestCoset, within(0.1));
        assertThat(need(settings, design(Map.of("", settings), FREE, 500_000))).isLessThanOrEqualTo(free);
    }

    @Test
    void onASmallCaseItFindsTheOptimum() {
        Settings settings = lineOfSight(4, 2).with("scheme.modulation=qpsk");
        Codebook found = design(Map.of("", settings), FREE, 20_000);
        double noise = SnrNeed.noiseVariance(need(settings, found));
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        double optimum = IntStream.range(0, 1 << 16)
                .parallel()
                .mapToObj(all -> new long[] {all & 15, (all >> 4) & 15, (all >> 8) & 15, all >> 12})
                .filter(words ->
                        Arrays.stream(words).filter(word -> word > 0).distinct().count() == 4)
                .mapToDouble(words -> errors.union(words, noise))
                .min()
                .orElseThrow();
        assertThat(errors.union(found.words(), noise)).isCloseTo(optimum, withinPercentage(1e-6));
    }

    @Test
    void constraintsHoldAtThirtyTwoAntennasAndASeedRepeats() {
        Settings settings = lineOfSight(32, 3);
        Constraints constraints = new Constraints(false, 5, 6);
        Codebook found = design(Map.of("", settings), constraints, 20_000);
        assertThat(found.distances().firstKey()).isGreaterThanOrEqualTo(5);
        assertThat(IntStream.range(0, 8).map(found::weight)).allMatch(weight -> weight <= 6);
        assertThat(need(settings, found)).isLessThan(SnrNeed.of(settings, 1e-4));
        assertThat(design(Map.of("", settings), constraints, 20_000).words()).isEqualTo(found.words());
        assertThatThrownBy(() -> design(Map.of("", lineOfSight(4, 3)), new Constraints(false, 4, 1), 1000))
                .hasMessageContaining("no codebook");
    }

    @Test
    void severalScenariosGetTheBestWorstCase() {
        Settings near = lineOfSight(7, 3);
        Settings scattered = SampledChannel.inRayleigh(near);
        ToDoubleFunction<Codebook> worst = codebook -> Math.max(need(near, codebook), need(scattered, codebook));
        double joint = worst.applyAsDouble(design(new TreeMap<>(Map.of("a", near, "b", scattered)), FREE, 100_000));
        assertThat(joint).isLessThan(worst.applyAsDouble(design(Map.of("", near), FREE, 100_000)));
        assertThat(joint).isLessThanOrEqualTo(worst.applyAsDouble(design(Map.of("", scattered), FREE, 100_000)));
    }
}

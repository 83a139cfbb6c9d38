package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Settings;

class IntervalTest {
    private static final int RUNS = 400;

    @ParameterizedTest
    @CsvSource({
        "coherence_uses: 1, 4000, 0.5",
        "coherence_uses: 256, 100000, 0.9",
        "coherence_uses: 5000, 600000, 2",
        "coherence_uses: 5000, 15000, 100",
        "doppler: 0.01, 30000, 2"
    })
    @Tag("system")
    void intervalsCoverTheExactBer(String fading, long uses, double widestRelativeWidth) {
        double exact = Runs.rayleighBer(10, 1);
        List<Simulation> runs = IntStream.range(0, RUNS)
                .parallel()
                .mapToObj(seed -> Simulation.run(
                        Scenario.parse(Runs.BPSK + "seed: " + seed
                                + "\nlink: {frame_uses: 1024}\nchannel: {snr_db: 10, rx_antennas: 1, " + fading + "}"),
                        uses,
                        Kernel.VECTOR))
                .toList();
        assertThat(runs.stream()
                        .filter(run -> run.berLow() <= exact && exact <= run.berHigh())
                        .count())
                .isGreaterThanOrEqualTo((long) (0.92 * RUNS));
        assertThat(runs.stream()
                        .mapToDouble(run -> run.berHigh() - run.berLow())
                        .average()
                        .orElseThrow())
                .isLessThan(widestRelativeWidth * exact);
    }

    @Test
    void oneLongBlockNeverLooksPrecise() {
        Counts counts =
                Runs.simulate(Runs.BPSK + "channel: {snr_db: 0, rx_antennas: 1, coherence_uses: 1e9}", 1_000_000);
        assertThat(counts.interval().blocks()).isOne();
        assertThat(counts.interval().high()).isGreaterThan(0.5);
        assertThat(counts.interval().low()).isLessThan(counts.ber() / 10);
    }

    /** A word crosses if its channel is strong enough. The truth is the mean of all runs. */
    @ParameterizedTest
    @Tag("system")
    @CsvSource({
        "coherence_uses: 1e6, DROPS, 3, 1.2",
        "coherence_uses: 1e6, DROPS, 10, 0.6",
        "doppler: 2e-5, DROPS, 2, 1.2",
        "coherence_uses: 3200, MONTE_CARLO, 1.1, 1.2",
        "doppler: 1e-4, MONTE_CARLO, 2, 1.2",
        "coherence_uses: 1, MONTE_CARLO, 1, 0.05"
    })
    void intervalsCoverTheTrueGoodput(String fading, Method method, double drops, double widestRelativeWidth) {
        Settings settings = Settings.parse(Runs.BPSK
                + "link: {fec: ldpc, harq: chase, harq_transmissions: 2, info_bits: 40, code_rate: 0.625, frame_uses: 64}\nchannel: {snr_db: 8, rx_antennas: 1, "
                + fading + "}");
        List<TransportBlocks> runs = IntStream.range(0, RUNS)
                .parallel()
                .mapToObj(seed -> Runs.result(new Job(settings.with("seed=" + seed), method), (long)
                                (drops * Feedback.DROP_FRAMES * settings.frameUses()))
                        .blocks())
                .toList();
        double truth = runs.stream()
                .mapToDouble(TransportBlocks::goodputBitsPerUse)
                .average()
                .orElseThrow();
        assertThat(runs.stream()
                        .filter(run -> run.goodputBitsPerUseLow() <= truth && truth <= run.goodputBitsPerUseHigh())
                        .count())
                .isGreaterThanOrEqualTo((long) (0.92 * RUNS));
        assertThat(runs.stream()
                        .mapToDouble(run -> run.goodputBitsPerUseHigh() - run.goodputBitsPerUseLow())
                        .average()
                        .orElseThrow())
                .isLessThan(widestRelativeWidth * truth);
    }

    /** One unseen label with half its bits wrong, whose 97.5 % limit is 3.69 of them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void withoutErrorsTheLimitCountsLabelsOfAnyLength(int span) {
        Counts counts = Runs.simulate(
                "scheme: {type: sm, tx_antennas: 2, uses_per_label: " + span + "}\nchannel: {snr_db: inf}", 4000);
        assertThat(counts.interval().high()).isCloseTo(3.689 / 2 / (4000.0 / span), withinPercentage(0.1));
    }
}

package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.link.internal.count.Counts;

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
}

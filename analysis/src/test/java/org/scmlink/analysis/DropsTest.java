package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.analysis.internal.sweep.TargetSearch;
import org.scmlink.link.internal.count.BerInterval;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.Settings;

class DropsTest {
    private static final Settings FADING = Settings.parse(Runs.BPSK
            + "channel: {rx_antennas: 1, fading: rayleigh, snr_db: 10, doppler: 1e-7}\nlink: {frame_uses: 64}");

    private static Measurement measure(Settings settings, Method method, long uses, int threads) throws Exception {
        try (LocalRunner runner = new LocalRunner(threads, Kernel.VECTOR)) {
            return PointRun.measure(new Job(settings, method), StopRule.exactly(uses), runner);
        }
    }

    @Test
    void intervalsCoverTheClosedFormOnASlowChannel() throws Exception {
        int covered = 0;
        for (int seed = 1; seed <= 100; seed++) {
            BerInterval interval = measure(FADING.with("seed=" + seed), Method.DROPS, 64 * 300, 1)
                    .counts()
                    .interval();
            assertThat(interval.blocks()).isEqualTo(300);
            assertThat(interval.high() / interval.low()).isLessThan(3);
            covered += interval.low() <= Runs.rayleighBer(10, 1) && Runs.rayleighBer(10, 1) <= interval.high() ? 1 : 0;
        }
        // A true 95 % falls below this once in 230 sets of seeds.
        assertThat(covered).isGreaterThanOrEqualTo(89);
    }

    @Test
    @Tag("system")
    void theyAgreeWithOneLongRunOnAFastChannelAndOnAnyThreads() throws Exception {
        Settings fast = Settings.parse("""
                scheme: {type: sm, tx_antennas: 2, modulation: qpsk}
                receiver: {csi: lmmse}
                channel: {rx_antennas: 2, fading: rayleigh, profile: tdlc300, doppler_hz: 2000, snr_db: 12}
                link: {waveform: ofdm, sample_rate_hz: 3.84e6, subcarriers: 64, used_subcarriers: 48, cyclic_prefix: 12}
                """);
        Counts drops = measure(fast, Method.DROPS, 2_000_000, 2).counts();
        Counts endless = measure(fast, Method.MONTE_CARLO, 2_000_000, 2).counts();
        Runs.assertBer(drops, endless.ber(), Runs.standardError(endless));
        assertThat(measure(fast, Method.DROPS, 200_000, 1).counts().toBytes())
                .isEqualTo(measure(fast, Method.DROPS, 200_000, 3).counts().toBytes());
    }

    @Test
    void withoutThemASlowChannelNamesTheFlag() throws Exception {
        Counts counts = measure(FADING, Method.MONTE_CARLO, 100_000, 1).counts();
        assertThat(LinkResult.of(FADING, counts, 1, 1, "").warnings())
                .singleElement()
                .asString()
                .contains("(1)", "--method drops");
    }

    @Test
    void aTargetTakesThemWhereImportanceSamplingDoesNotApply() throws Exception {
        try (LocalRunner runner = new LocalRunner(2, Kernel.VECTOR)) {
            Target.Answer answer = new TargetSearch(
                            new Target(0.1, true, 1, 100_000_000, null),
                            FADING.with("link.fec=conv-1/2"),
                            runner,
                            snr -> {})
                    .run();
            assertThat(answer.method()).isEqualTo(Method.DROPS);
            assertThat(answer.reason()).isNull();
        }
    }
}

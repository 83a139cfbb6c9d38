package org.scmlink.analysis.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.junit.jupiter.api.Test;
import org.scmlink.Kernel;
import org.scmlink.analysis.Runs;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.link.internal.scenario.Settings;

class TargetIntervalTest {
    /** BPSK without fading, whose curve bends most, against its closed form. */
    @Test
    void itCoversTheTruthOverManyTargetsAndPrecisions() throws Exception {
        int covered = 0;
        int seed = 0;
        try (LocalRunner runner = new LocalRunner(1, Kernel.VECTOR)) {
            for (double ber : new double[] {0.2, 1e-1, 1e-2, 1e-3, 1e-5, 1e-8, 1e-12, 1e-20, 1e-30, 1e-60}) {
                for (double precisionDb : new double[] {3, 2, 1, 0.5, 0.2, 0.1}) {
                    Settings settings =
                            Settings.parse(Runs.BPSK + "channel: {rx_antennas: 1, fading: none}\nseed: " + ++seed);
                    Target.Answer answer = new TargetSearch(
                                    new Target(ber, false, precisionDb, 100_000_000, null), settings, runner, snr -> {})
                            .run();
                    double truth = new BisectionSolver()
                            .solve(
                                    100,
                                    snrDb -> Math.log(Runs.q(Math.sqrt(2 * Math.pow(10, snrDb / 10))) / ber),
                                    -10,
                                    25);
                    assertThat(answer.high() - answer.low()).isLessThanOrEqualTo(2 * precisionDb);
                    covered += answer.low() <= truth && truth <= answer.high() ? 1 : 0;
                }
            }
        }
        assertThat(covered).isGreaterThanOrEqualTo(57);
    }
}

package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.analysis.internal.sweep.TargetSearch;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;

/** Files whose order, scale or axes could mislead. */
class ChannelFileMeaningTest {

    @TempDir
    Path folder;

    /** One antenna at each end, and real gains that are taken as they are. */
    private Settings link(String axes, double[] gains, String... more) throws IOException {
        Path file = Files.write(
                folder.resolve("h.csv"),
                Arrays.stream(gains).mapToObj(Double::toString).toList());
        return ScenarioReader.parse(
                        Runs.BPSK + "channel: {rx_antennas: 1, fading: file, file_normalize: false, snr_db: 5}", "test")
                .set(List.of("channel.file=" + file, "channel.file_axes=" + axes))
                .set(List.of(more))
                .resolve();
    }

    private static String[] onOfdm(int used) {
        return new String[] {
            "link.waveform=ofdm",
            "link.sample_rate_hz=1e6",
            "link.subcarriers=16",
            "link.cyclic_prefix=4",
            "link.used_subcarriers=" + used
        };
    }

    private static double meanBer(DoubleStream gains, double snrDb) {
        return gains.map(gain -> Runs.q(gain * Math.sqrt(2 * Math.pow(10, snrDb / 10))))
                .average()
                .orElseThrow();
    }

    @Test
    void aWalkFromStrongToWeakIsCoveredEvenly() throws Exception {
        double[] gains = IntStream.range(0, 2000)
                .mapToDouble(step -> 1.3 - step / 2000.0)
                .toArray();
        Settings walk = link("time", gains, "channel.coherence_uses=500");
        try (LocalRunner runner = new LocalRunner(2, Kernel.VECTOR)) {
            Counts counts = PointRun.measure(
                            new Job(walk, Method.MONTE_CARLO), StopRule.atErrors(100, 100_000_000), runner)
                    .counts();
            assertThat(counts.ber()).isCloseTo(meanBer(Arrays.stream(gains), 5), withinPercentage(2));
            assertThat(LinkResult.of(walk, counts, 1, 1, "").warnings()).isEmpty();
        }
        assertThat(LinkResult.of(walk, Runs.simulate(walk, 100_000, Kernel.VECTOR), 1, 1, "")
                        .warnings())
                .singleElement()
                .asString()
                .contains("0.10 times");
    }

    @Test
    void aPathLossOnlyShiftsTheSnr() throws Exception {
        Settings plain = link("time", new double[] {1, 0.5});
        double capacity = Theory.analyze(plain, 20_000, Kernel.VECTOR).capacity();
        Settings lossy = link("time", new double[] {1e-6, 0.5e-6}, "channel.snr_db=125");
        assertThat(Theory.analyze(lossy, 20_000, Kernel.VECTOR).capacity()).isCloseTo(capacity, within(1e-3));
        try (LocalRunner runner = new LocalRunner(2, Kernel.VECTOR)) {
            double target = meanBer(DoubleStream.of(1, 0.5), 5);
            assertThat(new TargetSearch(new Target(target, false, 0.2, 100_000_000, null), lossy, runner, snr -> {})
                            .run()
                            .snrDb())
                    .isCloseTo(125, within(0.4));
        }
    }

    @Test
    void tapsAreAnImpulseResponse() throws IOException {
        Settings taps = link("tap", new double[] {0.8, 0, 0.5}, onOfdm(16));
        Runs.assertBer(
                Runs.simulate(taps, 400_000, Kernel.VECTOR),
                meanBer(
                        IntStream.range(0, 16)
                                .mapToDouble(k -> Math.sqrt(0.89 + 0.8 * Math.cos(2 * Math.PI * 2 * k / 16))),
                        5),
                0);
        assertThat(Caveats.of(link("tap", new double[] {0.8, 0, 0.5})))
                .anyMatch(caveat -> caveat.contains("no multipath"));
    }

    @Test
    void subcarriersRunFromTheLowestFrequency() throws IOException {
        double[] gains = IntStream.rangeClosed(1, 12).mapToDouble(k -> k / 8.0).toArray();
        Settings wide = link("subcarrier", gains, onOfdm(12));
        Runs.assertBer(Runs.simulate(wide, 400_000, Kernel.VECTOR), meanBer(Arrays.stream(gains), 5), 0);
        Frame sent = Frame.sent(wide.format());
        Frame received = Frame.received(wide.format());
        sent.header.fillUses(wide.layout(), 12);
        new FrameChannel(wide, Kernel.VECTOR).process(sent, received);
        for (int use = 0; use < 12; use++) {
            int frequency = wide.layout().waveform().frequency(use);
            assertThat((double) received.csi[Tiles.position(1, 0, use)])
                    .isCloseTo(gains[frequency + (frequency < 0 ? 6 : 5)], within(1e-6));
        }
        assertThatThrownBy(() -> link("subcarrier", gains, onOfdm(10)))
                .hasMessageContaining("has 12 subcarriers, but the link uses 10 of 16");
    }
}

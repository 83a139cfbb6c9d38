package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.channel.FadingChannel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.Settings;

/** Both ends of every key's range, alone and in pairs. */
class ExtremesTest {
    private static final List<String> BASES = List.of(
            "channel: {fading: rician, rx_antennas: 2}",
            "channel: {fading: nakagami, m: 2, rx_antennas: 2}",
            "channel: {fading: none}\nscheme: {type: sm, tx_antennas: 1}",
            "channel: {doppler: 0.0001, rx_antennas: 2}\nscheme: {tx_antennas: 3, spatial_bits: 1}\nreceiver: {csi: lmmse}\nlink: {pilot_uses: 3, pilot_period: 16, fec: conv-1/2}",
            "scheme: {type: vblast, tx_antennas: 2}\nreceiver: {detector: mmse}\nlink: {fec: conv-3/4}",
            "scheme: {type: qsm, tx_antennas: 2}\nlink: {fec: conv-1/2}");

    private static List<String> ends(Key key) {
        List<String> ends = new ArrayList<>();
        if (key instanceof NumberKey number) {
            ends.addAll(List.of(Numbers.brief(number.least()), Numbers.brief(number.most())));
            ends.addAll(
                    number.least() == 0
                            ? List.of("1e-40", "1e-9")
                            : key.range().contains("inf") ? List.of("inf", "385") : List.of());
        } else if (key instanceof CountKey count) {
            ends.addAll(List.of(Long.toString(count.least()), Long.toString(count.most())));
        }
        return ends.stream().map(end -> key + "=" + end).toList();
    }

    /** Returns false if the scenario was refused, as it may be. */
    private static boolean isSane(Settings base, String... assignments) {
        Settings settings;
        try {
            settings = base.with(assignments);
        } catch (InputException refused) {
            return false;
        }
        String what = settings.toJson();
        Frame sent = Frame.sent(settings.format());
        Frame received = Frame.received(settings.format());
        sent.header.fillUses(
                settings.layout(), Math.min(settings.layout().frameUses(), settings.channelEntries() > 500 ? 64 : 256));
        new FrameTransmitter(settings, Kernel.AUTO)
                .process(new byte[settings.layout().packedCapacity()], sent);
        new FrameChannel(settings, Kernel.AUTO).process(sent, received);
        for (float[] samples : List.of(received.samples, received.csi)) {
            assertThat(IntStream.range(0, samples.length).allMatch(at -> Float.isFinite(samples[at])))
                    .as(what)
                    .isTrue();
        }
        Counts counts = new Counts();
        StagesTest.receive(settings, received, counts);
        ChannelSettings channel = settings.channel();
        boolean distorts = !channel.hardware().isIdeal();
        boolean clean = channel.snrDb() > 300
                && !distorts
                && channel.csiErrorVariance() < 1e-30
                && settings.receiver().isCsiGiven()
                && settings.rxAntennas() > 1
                && Caveats.of(settings).stream().noneMatch(caveat -> caveat.contains("floor"));
        if (clean) {
            assertThat(counts.bitErrors() + counts.get(Count.DECODED_ERRORS))
                    .as(what)
                    .isZero();
        } else if (counts.bits() > 200) {
            // No receiver does worse than guessing, and in noise alone none does better.
            double spread = 4 * Math.sqrt(0.25 * settings.bitsPerLabel() / counts.bits());
            assertThat(counts.ber())
                    .as(what)
                    .isBetween(channel.snrDb() < -70 ? Math.max(0.35, 0.5 - spread) : 0, Math.min(0.75, 0.5 + spread));
        }
        return true;
    }

    @Test
    @Tag("system")
    void everyEndAloneAndSeededPairsGiveSaneSamplesAndCounts() {
        List<String> ends = ScenarioKeys.TREE.all().stream()
                .flatMap(key -> ends(key).stream())
                .toList();
        Random random = new Random(1);
        int accepted = 0;
        for (String text : BASES) {
            Settings base = Settings.parse(text);
            for (String end : ends) {
                accepted += isSane(base, end) ? 1 : 0;
                isSane(base, end, "channel.snr_db=" + (end.contains("snr_db") ? "381" : "400"));
                for (int pair = 0; pair < 3; pair++) {
                    isSane(base, end, ends.get(random.nextInt(ends.size())));
                }
            }
        }
        assertThat(accepted).isGreaterThan(25 * BASES.size());
    }

    @Test
    void dopplerFadingGoesOnSmoothlyFarOut() {
        Scenario scenario = Scenario.parse(Runs.BPSK + "channel: {rx_antennas: 1, doppler: 0.001}");
        for (long first : new long[] {(1L << 44) - 500, 1L << 55, (1L << 61) + 12_345}) {
            SampleBlock h = new SampleBlock(1, 1000);
            new FadingChannel(scenario, Kernel.AUTO)
                    .apply(first, new SampleBlock(1, 1000), new SampleBlock(1, 1000), h);
            assertThat(IntStream.range(1, 1000)
                            .mapToDouble(use ->
                                    Math.hypot(h.re(0, use) - h.re(0, use - 1), h.im(0, use) - h.im(0, use - 1))))
                    .allMatch(step -> step > 0 && step < 0.02);
        }
    }
}

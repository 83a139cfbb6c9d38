package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.channel.FadingChannel;
import org.scmlink.receiver.Detector;
import org.scmlink.transmitter.Mapper;

class LibraryTest {
    private static final String PILOTS = " receiver.csi=ls link.pilot_uses=7 link.pilot_period=32";

    private int[] sent;
    private int[] decided;
    private float[] llrs;

    /** The three public stages in a row, on random labels. Returns the BER. */
    private double byHand(Scenario scenario, int uses) {
        sent = new Random(1).ints(uses, 0, 1 << scenario.bitsPerUse()).toArray();
        decided = new int[uses];
        llrs = new float[uses * scenario.bitsPerUse()];
        SampleBlock x = new SampleBlock(scenario.txAntennas(), uses);
        SampleBlock r = new SampleBlock(scenario.rxAntennas(), uses);
        SampleBlock csi = new SampleBlock(scenario.txAntennas() * scenario.rxAntennas(), uses);
        new Mapper(scenario, Kernel.AUTO).map(sent, x);
        new FadingChannel(scenario, Kernel.AUTO).apply(0, x, r, csi);
        new Detector(scenario, Kernel.AUTO).detect(0, r, csi, decided, llrs);
        return IntStream.range(0, uses)
                        .map(use -> Integer.bitCount(sent[use] ^ decided[use]))
                        .sum()
                / (double) llrs.length;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.coherence_uses=32" + PILOTS,
                "channel.doppler=0.003" + PILOTS,
                "channel.coherence_uses=10 link.frame_uses=1001 schedule=[{\"at_use\":1e5,\"set\":{\"channel.snr_db\":0}}]"
            })
    void theStagesGiveTheBerOfTheLink(String set) {
        Scenario scenario = Scenario.builtIn().with("channel.snr_db=15").with(set.split(" "));
        Simulation link = Simulation.run(scenario, 300_000, Kernel.AUTO);
        assertThat(byHand(scenario, 300_000))
                .isCloseTo(link.ber(), within(4 * Math.sqrt(2) * (link.ber() - link.berLow()) / 1.96));
    }

    /** Under Doppler the uses of a pilot period share one estimate, so their errors come in short runs. */
    @ParameterizedTest
    @CsvSource({
        "channel.fading=none channel.snr_db=0, 1",
        "channel.snr_db=5, 1",
        "channel.snr_db=60 channel.doppler=0.008 receiver.csi=ls link.pilot_uses=1 link.pilot_period=32, 4"
    })
    @Tag("system")
    void llrsNearLAreWrongAsOftenAsLSays(String set, double meanRun) {
        byHand(Scenario.parse(Runs.BPSK + "channel: {rx_antennas: 1}").with(set.split(" ")), 6_000_000);
        for (double size : new double[] {0.5, 1.5, 3}) {
            int[] near = IntStream.range(0, sent.length)
                    .filter(use -> Math.abs(Math.abs(llrs[use]) - size) < 0.25)
                    .toArray();
            double expected = Arrays.stream(near)
                    .mapToDouble(use -> 1 / (1 + Math.exp(Math.abs(llrs[use]))))
                    .sum();
            assertThat(expected).isGreaterThan(100);
            assertThat((double) Arrays.stream(near)
                            .filter(use -> sent[use] != decided[use])
                            .count())
                    .isCloseTo(expected, within(4 * Math.sqrt(meanRun * expected)));
        }
    }

    @Test
    void decodingDoesNotGetWorseAsTheSnrRises() {
        Scenario moving = Scenario.parse("channel: {rx_antennas: 1, doppler: 0.003}\nlink: {fec: conv-3/4}")
                .with(PILOTS.strip().split(" "));
        List<Long> errors = Stream.of("50", "80", "inf")
                .map(snr -> Simulation.run(moving.with("channel.snr_db=" + snr), 500_000, Kernel.AUTO)
                        .decodedBer()
                        .orElseThrow()
                        .errors())
                .toList();
        assertThat(errors.subList(1, 3)).allMatch(later -> later <= errors.get(0) + 20);
    }

    @Test
    void resultsAndTheoryAreOffered() {
        Scenario bpsk = Scenario.parse(Runs.BPSK + "channel: {rx_antennas: 2, snr_db: 0}");
        Analysis theory = Analysis.of(bpsk, 2000, Kernel.AUTO);
        assertThat(theory.berUnion()).isCloseTo(Runs.rayleighBer(0, 2), withinPercentage(0.01));
        assertThat(theory.capacity()).isBetween(theory.capacityLowerBound(), 1.0);

        Simulation plain = Simulation.run(bpsk, 10_000, Kernel.AUTO);
        assertThat(plain.ser()).isEqualTo(plain.ber());
        assertThat(plain.bler()).isEmpty();
        // One word a frame, each of which carries 40 of 96 bits.
        Simulation coded = Simulation.run(
                bpsk.with("link.fec=conv-1/2", "link.frame_uses=96", "channel.snr_db=-5"), 96_000, Kernel.AUTO);
        assertThat(coded.decodedBer().orElseThrow().total()).isEqualTo(40_000);
        assertThat(coded.bler().orElseThrow().total()).isEqualTo(1000);
        assertThat(coded.bler().orElseThrow().ratio())
                .isBetween(
                        coded.decodedBer().orElseThrow().ratio() * 2,
                        coded.decodedBer().orElseThrow().ratio() * 40);
    }
}

package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.decoder.ViterbiDecoder;
import org.scmlink.transmitter.internal.encoder.ConvolutionalEncoder;

class RealReceiverTest {
    private static final Settings PAPER = Settings.of(Scenario.builtIn());

    private static Counts simulate(long uses, String... assignments) {
        return Runs.simulate(PAPER.with(assignments), uses, Kernel.VECTOR);
    }

    @ParameterizedTest
    @CsvSource({"7, 64, 64", "21, 50, 100", "14, 40, 110"})
    @Tag("system")
    void leastSquaresActsAsCsiErrorOfItsNoise(int pilots, int period, int coherence) {
        double variance = 7 * 0.01 / pilots;
        Counts estimated = simulate(
                3_000_000,
                "receiver.csi=ls",
                "link.pilot_uses=" + pilots,
                "link.pilot_period=" + period,
                "channel.coherence_uses=" + coherence);
        Counts given = simulate(3_000_000, "channel.csi_error_variance=" + variance, "seed=2");
        Runs.assertBer(estimated, given.ber(), Runs.standardError(given));
        assertThat(estimated.estimateMse())
                .isCloseTo(variance, within(4 * variance / Math.sqrt((double) estimated.get(Count.ESTIMATED_ENTRIES))));
    }

    @Test
    void lmmseHasTheErrorThatTheoryGivesIt() {
        Settings pilots = PAPER.with(
                "receiver.csi=ls",
                "link.pilot_uses=7",
                "link.pilot_period=32",
                "channel.coherence_uses=32",
                "channel.snr_db=5",
                "link.frame_uses=256");
        double noise = pilots.channel().noiseVariance();
        SimpleMatrix prior = new SimpleMatrix(28, 28);
        IntStream.range(0, 28 * 28)
                .forEach(i -> prior.set(
                        i, Math.pow(0.5, Math.abs(i / 28 / 4 - i % 28 / 4) + Math.abs(i / 28 % 4 - i % 4)) / 6));
        double expected = prior.invert()
                        .plus(SimpleMatrix.identity(28).divide(noise))
                        .invert()
                        .trace()
                / 28;
        double mse = Runs.simulate(pilots.with("receiver.csi=lmmse"), 500_000, Kernel.VECTOR)
                .estimateMse();
        assertThat(mse)
                .isCloseTo(expected, withinPercentage(2))
                .isLessThan(Runs.simulate(pilots, 500_000, Kernel.VECTOR).estimateMse() / 3);
    }

    @Test
    @Tag("system")
    void interpolationTracksDopplerWhateverTheFrameLength() {
        Settings moving = PAPER.with(
                "receiver.csi=ls",
                "link.pilot_uses=14",
                "link.pilot_period=50",
                "channel.doppler=0.001",
                "channel.snr_db=inf");
        for (int frame : new int[] {50, 4000}) {
            Counts counts = Runs.simulate(moving.with("link.frame_uses=" + frame), 200_000, Kernel.VECTOR);
            // Holding the last estimate would leave 3e-3.
            assertThat(counts.estimateMse()).isLessThan(3e-5);
            assertThat(counts.bitErrors()).isZero();
            assertThat(counts.bits()).isEqualTo(200_000 / 50 * 36 * 7);
        }
    }

    /** The expected values are those of IT++'s Convolutional_Code. */
    @ParameterizedTest
    @CsvSource({"2, 5.0e-3, 6e6", "3, 3.6e-4, 3e7", "4, 1.6e-5, 2.4e8"})
    @Tag("system")
    void rateOneHalfMatchesAnIndependentDecoder(double ebn0Db, double expected, double uses) {
        Counts counts = Runs.simulate(
                Runs.BPSK + "link: {fec: conv-1/2}\nchannel: {fading: none, rx_antennas: 1, ebn0_db: " + ebn0Db + "}",
                (long) uses);
        assertThat(counts.ratio(Count.DECODED_ERRORS, Count.DECODED_BITS)).isCloseTo(expected, withinPercentage(15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"conv-1/2", "conv-2/3", "conv-3/4"})
    @Tag("system")
    void everyRateCorrectsErrorsAlikeOnBothKernels(String fec) {
        Settings coded = PAPER.with(
                "link.fec=" + fec,
                "channel.snr_db=13",
                "link.frame_uses=999",
                "link.pilot_uses=7",
                "link.pilot_period=37");
        Counts vector = Runs.simulate(coded, 100_003, Kernel.VECTOR);
        assertThat(vector.toBytes())
                .isEqualTo(Runs.simulate(coded, 100_003, Kernel.SCALAR).toBytes());
        Counts good = Runs.simulate(coded.with("channel.snr_db=20"), 300_000, Kernel.VECTOR);
        assertThat(good.ratio(Count.DECODED_ERRORS, Count.DECODED_BITS)).isLessThan(good.ber() / 50);
        assertThat(Runs.simulate(coded.with("channel.snr_db=inf"), 30_000, Kernel.VECTOR)
                        .get(Count.DECODED_ERRORS))
                .isZero();
    }

    @Test
    void viterbiFindsTheMostLikelyWord() {
        Random random = new Random(1);
        ViterbiDecoder decoder = new ViterbiDecoder(ConvolutionalCode.TWO_THIRDS, 8, Kernel.VECTOR);
        for (int trial = 0; trial < 200; trial++) {
            float[] llrs = new float[ConvolutionalCode.TWO_THIRDS.codedBits(8)];
            IntStream.range(0, llrs.length).forEach(i -> llrs[i] = (float) random.nextGaussian());
            int best = IntStream.range(0, 256)
                    .boxed()
                    .min(Comparator.comparingDouble(word -> {
                        byte[] coded = Arrays.copyOf(new byte[] {word.byteValue()}, 16);
                        new ConvolutionalEncoder(ConvolutionalCode.TWO_THIRDS, 1).encode(coded, 8);
                        return IntStream.range(0, llrs.length)
                                .mapToDouble(i -> Labels.bit(coded, i) * llrs[i])
                                .sum();
                    }))
                    .orElseThrow();
            byte[] decoded = new byte[1];
            decoder.decode(llrs, 8, decoded);
            assertThat(decoded[0]).isEqualTo((byte) best);
        }
    }

    /** In pure noise the paths merge late, so a lane's first guess is often wrong. The plain twin has one lane, and no guess. */
    @ParameterizedTest
    @ValueSource(ints = {1, 26, 27, 250, 505, 506, 507, 1018, 3001})
    @Tag("system")
    void stretchesInLanesGiveTheWordOfOnePass(int bits) {
        Random random = new Random(bits);
        ConvolutionalCode code = ConvolutionalCode.THREE_QUARTERS;
        ViterbiDecoder inLanes = new ViterbiDecoder(code, 4000, Kernel.VECTOR);
        ViterbiDecoder inOnePass = new ViterbiDecoder(code, 4000, Kernel.SCALAR);
        for (int trial = 0; trial < 20; trial++) {
            float[] llrs = new float[code.codedBits(bits)];
            IntStream.range(0, llrs.length).forEach(i -> llrs[i] = (float) random.nextGaussian());
            byte[] decoded = new byte[(bits + 7) / 8];
            byte[] expected = decoded.clone();
            inLanes.decode(llrs, bits, decoded);
            inOnePass.decode(llrs, bits, expected);
            assertThat(decoded).isEqualTo(expected);
        }
    }
}

package org.scmlink.link.internal.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.decoder.Decoder;
import org.scmlink.receiver.internal.decoder.SoftCombiner;
import org.scmlink.transmitter.internal.encoder.Encoder;

/** Which words a receiver with feedback takes for right. */
class AcceptanceTest {
    private static FrameLayout layout(int informationBits, String rate, String modulation) {
        return Settings.parse(
                        "scheme: {type: sm, tx_antennas: 1, modulation: %s}\nlink: {fec: ldpc, harq: chase, info_bits: %s, code_rate: %s, frame_uses: 1}"
                                .formatted(modulation, informationBits, rate))
                .layout();
    }

    private static boolean accepts(FrameLayout layout, float[] llrs) {
        SoftCombiner decoder = Decoder.of(layout, Kernel.VECTOR).combiner().orElseThrow();
        decoder.decode(new byte[0], llrs, layout.fullPayloadBytes() * Byte.SIZE, new byte[layout.packedCapacity()]);
        return decoder.crcPassed(layout.fullPayloadBytes() * Byte.SIZE);
    }

    private static float[] llrsOfZeros(FrameLayout layout) {
        byte[] bits = new byte[layout.packedCapacity()];
        Encoder.of(layout).encode(bits, layout.fullPayloadBytes() * Byte.SIZE);
        float[] llrs = new float[layout.labelBits(layout.frameUses())];
        IntStream.range(0, llrs.length).forEach(bit -> llrs[bit] = 8 - 16 * Labels.bit(bits, bit));
        return llrs;
    }

    @Test
    void aPayloadThatIsZerosOnTheAirCrosses() {
        FrameLayout layout = layout(504, "1/2", "qpsk");
        assertThat(accepts(layout, llrsOfZeros(layout))).isTrue();
    }

    /** An ADC that clips makes bits that are sure and wrong. Where those are parity bits beyond the core, they do no harm. */
    @Test
    void aWordWhosePayloadIsRightIsAccepted() {
        FrameLayout layout = layout(504, "1/2", "bpsk");
        SoftCombiner decoder = Decoder.of(layout, Kernel.VECTOR).combiner().orElseThrow();
        byte[] payload = new byte[layout.packedCapacity()];
        Random random = new Random(1);
        int z = ((LdpcCode) layout.code()).graph().z();
        int right = 0;
        int accepted = 0;
        for (int word = 0; word < 200; word++) {
            float[] llrs = llrsOfZeros(layout);
            IntStream.range(0, llrs.length)
                    .filter(bit -> bit < 504 - 2 * z || bit >= 504 + 2 * z)
                    .forEach(bit -> llrs[bit] *= random.nextDouble() < 0.03 ? -1 : 1);
            decoder.decode(payload, llrs, 480, payload);
            right += Labels.differences(payload, new byte[payload.length], 0, 480) == 0 ? 1 : 0;
            accepted += decoder.crcPassed(480) ? 1 : 0;
        }
        assertThat(right).isGreaterThan(100);
        // A parity bit of the core may still be wrong in a word that the decoder barely mends.
        assertThat(accepted).isBetween(right - 2, right);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 48, 64, 504, 4000})
    void noStuckLabelAndNoSilencePasses(int informationBits) {
        for (String rate : List.of("0.1", "1/2", "3/4")) {
            FrameLayout layout = layout(informationBits, rate, "16qam");
            float[] llrs = new float[layout.labelBits(layout.frameUses())];
            assertThat(accepts(layout, llrs)).isFalse();
            for (int label = 0; label < 16; label++) {
                for (int bit = 0; bit < llrs.length; bit++) {
                    llrs[bit] = 3 - 6 * ((label >> (bit % 4)) & 1);
                }
                assertThat(accepts(layout, llrs))
                        .as("label %s at rate %s", label, rate)
                        .isFalse();
            }
        }
    }
}

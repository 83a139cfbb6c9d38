package org.scmlink.receiver.internal.decoder;

import java.util.Optional;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.code.PlainCode;
import org.scmlink.internal.frame.FrameLayout;

/** Recovers a frame's payload from the detector's output. Not thread-safe. */
public interface Decoder {
    /**
     * Decodes so many payload bits, and returns the iterations that it took, if it iterates.
     *
     * @param hard the decided label bits, packed
     * @param llrs for each of them {@code ln P(0)/P(1)}, where the code {@link Code#hasWords}
     */
    int decode(byte[] hard, float[] llrs, int bits, byte[] payload);

    /** Present where words carry a CRC, and may be sent again. */
    default Optional<SoftCombiner> combiner() {
        return Optional.empty();
    }

    static Decoder of(FrameLayout layout, Kernel kernel) {
        int mostBits = layout.fullPayloadBytes() * Byte.SIZE;
        return layout.code().match(new Code.Cases<>() {
            @Override
            public Decoder plain(PlainCode code) {
                return (hard, llrs, bits, payload) -> {
                    code.decode(hard, llrs, bits, payload);
                    return 0;
                };
            }

            @Override
            public Decoder convolutional(ConvolutionalCode code) {
                ViterbiDecoder viterbi = new ViterbiDecoder(code, mostBits, kernel);
                return (hard, llrs, bits, payload) -> {
                    viterbi.decode(llrs, bits, payload);
                    return 0;
                };
            }

            @Override
            public Decoder ldpc(LdpcCode code) {
                return code.crc() == null
                        ? new LdpcDecoder(code, code.words(mostBits), kernel)
                        : new SoftCombiner(code, mostBits, kernel);
            }
        });
    }
}

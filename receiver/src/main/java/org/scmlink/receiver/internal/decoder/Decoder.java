package org.scmlink.receiver.internal.decoder;

import org.scmlink.Kernel;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;

/** Recovers a frame's payload from the detector's output. Not thread-safe. */
public interface Decoder {
    /**
     * Decodes so many payload bits, and returns the iterations that it took, if it iterates.
     *
     * @param hard the decided label bits, packed
     * @param llrs for each of them {@code ln P(0)/P(1)}, where the code {@link Code#hasWords}
     */
    int decode(byte[] hard, float[] llrs, int bits, byte[] payload);

    static Decoder of(FrameLayout layout, Kernel kernel) {
        int mostBits = layout.fullPayloadBytes() * Byte.SIZE;
        return layout.code().match(new Code.Cases<>() {
            @Override
            public Decoder uncoded() {
                return (hard, llrs, bits, payload) -> {
                    System.arraycopy(hard, 0, payload, 0, Labels.bytes(bits));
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
                return code.crc() != null
                        ? new SoftCombiner(code, code.words(mostBits), kernel)
                        : new LdpcDecoder(code, code.words(mostBits), kernel);
            }
        });
    }
}

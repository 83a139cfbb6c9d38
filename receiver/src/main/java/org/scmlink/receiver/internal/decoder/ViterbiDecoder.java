package org.scmlink.receiver.internal.decoder;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.Interleaver;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Labels;

/** Soft maximum-likelihood decoding of one terminated, punctured and interleaved word. Not thread-safe. */
public final class ViterbiDecoder {
    private static final int STATES = TrellisKernel.STATES;
    private static final float UNREACHED = 1e9f;

    private final ConvolutionalCode fec;
    private final TrellisKernel kernel;
    private final Interleaver interleaver = new Interleaver();

    /** Both outputs of every step in order, with 0 where one was punctured. */
    private final float[] outputs;

    /** For each 32 steps, a word of decisions for each state. */
    private final int[] survivors;

    private final float[] evenCosts = new float[STATES];
    private final float[] oddCosts = new float[STATES];

    public ViterbiDecoder(ConvolutionalCode fec, int mostBits, Kernel choice) {
        this.fec = fec;
        kernel = Kernels.useVector(choice) ? new VectorTrellisKernel() : new ScalarTrellisKernel();
        int words = (mostBits + ConvolutionalCode.TAIL_BITS) / Integer.SIZE + 1;
        outputs = new float[2 * words * Integer.SIZE];
        survivors = new int[words * STATES];
    }

    /** Decodes {@code bits} information bits from LLRs that are positive for a zero. */
    public void decode(float[] llrs, int bits, byte[] information) {
        if (bits == 0) {
            return;
        }
        int steps = bits + ConvolutionalCode.TAIL_BITS;
        interleaver.restart(fec.codedBits(bits));
        for (int output = 0, phase = 0; output < 2 * steps; output++) {
            outputs[output] = fec.keeps(phase) ? llrs[interleaver.next()] : 0;
            phase = phase + 1 == fec.period() ? 0 : phase + 1;
        }
        Arrays.fill(evenCosts, UNREACHED);
        evenCosts[0] = 0;
        // Whole words are filled; the steps past the end are never traced.
        for (int word = 0; word * Integer.SIZE < steps; word++) {
            advance(word);
        }
        traceBack(bits, information);
    }

    private void advance(int word) {
        for (int at = 2 * word * Integer.SIZE; at < 2 * (word + 1) * Integer.SIZE; at += 4) {
            kernel.step(outputs[at], outputs[at + 1], evenCosts, oddCosts, survivors, word * STATES);
            kernel.step(outputs[at + 2], outputs[at + 3], oddCosts, evenCosts, survivors, word * STATES);
        }
        // Only differences matter, and small costs keep their precision.
        float base = evenCosts[0];
        for (int state = 0; state < STATES; state++) {
            evenCosts[state] -= base;
        }
    }

    private void traceBack(int bits, byte[] information) {
        Arrays.fill(information, 0, Labels.bytes(bits), (byte) 0);
        int state = 0;
        for (int step = bits + ConvolutionalCode.TAIL_BITS - 1; step >= ConvolutionalCode.TAIL_BITS; step--) {
            int oldest = (survivors[(step >>> 5) * STATES + state] >>> ~step) & 1;
            Labels.flipBit(information, step - ConvolutionalCode.TAIL_BITS, oldest);
            state = (state >>> 1) | (oldest * (STATES / 2));
        }
    }
}

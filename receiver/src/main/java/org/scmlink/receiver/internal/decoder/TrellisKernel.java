package org.scmlink.receiver.internal.decoder;

import org.scmlink.internal.code.ConvolutionalCode;

/**
 * The add-compare-select loop of the Viterbi decoder. A state is the last six input bits, the newest lowest, so state s
 * follows {@code s / 2} or {@code s / 2 + 32}. Both generators tap the oldest bit, so the two branches cost the opposite.
 */
interface TrellisKernel {
    int STATES = 64;

    /** +1 where an output of the branch from state {@code s / 2} to s is a one, else -1. */
    static float[] signs(int output) {
        float[] signs = new float[STATES];
        for (int state = 0; state < STATES; state++) {
            signs[state] = 2 * ConvolutionalCode.output(state, output) - 1;
        }
        return signs;
    }

    /**
     * Advances the path costs by one input bit.
     *
     * @param survivors the 64 words from {@code offset} on each shift in a 1 where the path from the upper half wins
     */
    void step(float firstLlr, float secondLlr, float[] costs, float[] next, int[] survivors, int offset);
}

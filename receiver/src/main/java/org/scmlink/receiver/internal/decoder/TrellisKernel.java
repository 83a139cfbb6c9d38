package org.scmlink.receiver.internal.decoder;

import static org.scmlink.internal.tile.Tiles.ORIGIN;

import java.util.stream.IntStream;
import org.scmlink.internal.code.ConvolutionalCode;

/**
 * The add-compare-select loop of the Viterbi decoder, with a stretch of the word in each lane. A state is the last six input
 * bits, the newest lowest, so the states 2j and 2j + 1 follow j or j + 32. Both generators tap the newest and the oldest bit,
 * so the four branches of such a butterfly have one cost, with either sign.
 */
abstract class TrellisKernel {
    static final int STATES = 64;
    static final int BUTTERFLIES = STATES / 2;

    /** The steps of one call, which are the bits of an int. */
    static final int BLOCK = 32;

    final int lanes;

    /** A row of lanes for each state, and as many again to work in. */
    final int[] costs;

    /** A row for each pair of outputs, with its cost in this step. */
    final int[] branches;

    /** For each butterfly, the row of the branch from j to 2j. */
    final int[] branchOf;

    /** Where each lane's way back stands, and then a 0 for the end of the word. */
    final int[] states;

    TrellisKernel(int lanes) {
        states = new int[lanes + 1];
        this.lanes = lanes;
        costs = new int[ORIGIN + 2 * STATES * lanes];
        branches = new int[ORIGIN + 4 * lanes];
        branchOf = IntStream.range(0, BUTTERFLIES)
                .map(j ->
                        ORIGIN + (2 * ConvolutionalCode.output(2 * j, 0) + ConvolutionalCode.output(2 * j, 1)) * lanes)
                .toArray();
    }

    /** Where the cost of a state lies. */
    final int cost(int state, int lane) {
        return ORIGIN + state * lanes + lane;
    }

    /**
     * Takes a block of steps, and then takes the cost of state 0 off all.
     *
     * @param llrs two rows for each step from {@code at} on, one for each output
     * @param survivors gets two rows at the same place, for the even and the odd states; bit 31 − j is set where j + 32 wins
     */
    abstract void advance(int[] llrs, int[] survivors, int at);

    /** Moves {@link #states} back through the block at {@code at}, and writes a row with its input bits, the first highest. */
    abstract void traceBack(int[] survivors, int at, int[] bits, int to);

    /** The largest magnitude. */
    abstract float largest(float[] llrs, int count);
}

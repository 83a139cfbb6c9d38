package org.scmlink.receiver.internal.decoder;

import org.scmlink.internal.tile.Tiles;

/**
 * One row of the base graph at a time, on bytes whose lanes are its checks. A check combines sizes by a minimum with a
 * linear correction. It sends its weakest bit the combination of all others, and the others that of all bits.
 *
 * <p>The message that is kept is the one that the limited belief really took up. Keeping the whole message would take
 * more out of a saturated belief than went in, which makes an error floor.
 */
abstract class LayerKernels {
    /** Lanes are padded to this, whatever the vector width. */
    static final int PADDING = 64;

    /** Where the rows of bytes start in their arrays, which is on a cache line. */
    static final int FIRST = Float.BYTES * Tiles.row(0);

    /** Finer steps leave too little room between the two limits below, and put a floor near a BLER of 3e-4. */
    static final float STEPS_PER_LLR = 5;

    /** Adding this leaves a small number's nearest integer in the low bits of the sum. */
    static final float ROUNDER = 0x1.8p23f;

    /** A belief and a message together fit a byte. */
    static final byte MESSAGE_LIMIT = 36;

    static final byte BELIEF_LIMIT = Byte.MAX_VALUE - MESSAGE_LIMIT;

    /** Low enough for the checks to overturn any one bit. */
    static final byte CHANNEL_LIMIT = 40;

    /** {@code ln(1 + e^−d)} is about a quarter of what d lacks of this. */
    static final byte KNEE = 13;

    /** Stands for the size of no bit at all; two of them still fit a byte. */
    static final byte SURE = 63;

    /** The checks of a row in all words side by side, and that number padded. */
    final int lanes;

    final int padded;

    /** Each column stands twice in a row, so that a rotation is a plain read. */
    final byte[] beliefs;

    final byte[] messages;

    /** Not zero where a check has failed. */
    final byte[] failures;

    final byte[] inputs;
    final byte[] weakest;
    final byte[] others;
    final byte[] parity;

    LayerKernels(int lanes, int columns, int edges, int mostDegree) {
        this.lanes = lanes;
        padded = (lanes + PADDING - 1) / PADDING * PADDING;
        beliefs = new byte[FIRST + columns * columnBytes()];
        messages = new byte[FIRST + edges * padded];
        failures = new byte[padded];
        inputs = new byte[FIRST + mostDegree * padded];
        weakest = new byte[padded];
        others = new byte[padded];
        parity = new byte[padded];
    }

    final int columnBytes() {
        return 2 * padded;
    }

    /** Rounds LLRs to the steps of a belief.  */
    abstract void quantise(float[] llrs, int from, int count, int[] steps);

    static int quantise(float llr) {
        int steps = Float.floatToRawIntBits(llr * STEPS_PER_LLR + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
        return Math.max(-CHANNEL_LIMIT, Math.min(CHANNEL_LIMIT, steps));
    }

    /** Takes each edge's last message out of its belief, and combines what is left.
     *
     * @param from where each edge's beliefs start
     * @param own where the channel's values of the row's own parity bits start, which need no message
     */
    abstract void gather(int[] from, int edges, int own, int firstMessage);

    /** Makes the new messages, and writes each edge's beliefs at {@code to}, in the order of the row's checks. */
    abstract void scatter(int[] to, int edges, int firstMessage);

    /** Marks the checks that have an undecided bit, or odd parity that their own parity bit is too sure to mend. */
    abstract void check(int[] from, int edges, int own);
}

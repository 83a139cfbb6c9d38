package org.scmlink.receiver.internal.decoder;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.Interleaver;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Tiles;

/**
 * Soft maximum-likelihood decoding of one terminated, punctured and interleaved word. Each vector lane takes a stretch of the
 * word, from a guess of its costs at first. It then starts again from the costs with which the stretch before it ended, until
 * its own are those that it had before. Costs are whole numbers, so the result is exactly that of one pass. Not thread-safe.
 */
public final class ViterbiDecoder {
    private static final int STATES = TrellisKernel.STATES;
    private static final int BLOCK = TrellisKernel.BLOCK;

    /** The largest LLR of a word gets so many bits, which leaves room for the costs of a block. */
    private static final int LLR_BITS = 21;

    private static final int UNREACHED = 1 << (LLR_BITS + 6);
    private static final float ROUNDER = 0x1.8p23f;

    private final ConvolutionalCode fec;
    private final TrellisKernel kernel;
    private final Interleaver interleaver;
    private final int lanes;

    /** Laid out for the kernel, with 0 where an output was punctured. */
    private final int[] outputs;

    private final int[] survivors;

    /** The costs at the end of each block. */
    private final int[] marks;

    /** For each bit on air, its place among the outputs. */
    private final int[] places;

    private int heldBits;
    private int blocks;

    public ViterbiDecoder(ConvolutionalCode fec, int mostBits, Kernel choice) {
        this.fec = fec;
        kernel = Kernels.useVector(choice) ? new VectorTrellisKernel() : new ScalarTrellisKernel();
        lanes = kernel.lanes;
        interleaver = new Interleaver(fec, mostBits);
        outputs = new int[rowOf(blocks(mostBits) * BLOCK)];
        survivors = outputs.clone();
        marks = new int[blocks(mostBits) * STATES * lanes];
        places = new int[fec.codedBits(mostBits)];
    }

    /** Those of each lane. */
    private int blocks(int bits) {
        return (bits + ConvolutionalCode.TAIL_BITS - 1) / (BLOCK * lanes) + 1;
    }

    private int rowOf(int step) {
        return Tiles.row(0) + 2 * step * lanes;
    }

    /** Decodes {@code bits} information bits from LLRs that are positive for a zero. */
    public void decode(float[] llrs, int bits, byte[] information) {
        if (bits == 0) {
            return;
        }
        load(llrs, bits);
        Arrays.fill(kernel.costs, 0);
        for (int pass = 0; pass < lanes && !advance(pass > 0); pass++) {
            System.arraycopy(kernel.costs, kernel.cost(0, 0), kernel.costs, kernel.cost(0, 1), STATES * lanes);
        }
        traceBack(bits, information);
    }

    private void load(float[] llrs, int bits) {
        int length = fec.codedBits(bits);
        if (bits != heldBits) {
            heldBits = bits;
            blocks = blocks(bits);
            Arrays.fill(outputs, 0, rowOf(blocks * BLOCK), 0);
            int[] order = interleaver.outputs(bits);
            for (int sent = 0; sent < length; sent++) {
                int step = order[sent] / 2;
                places[sent] = rowOf(step % (blocks * BLOCK)) + order[sent] % 2 * lanes + step / (blocks * BLOCK);
            }
        }
        int largest = 0;
        for (int sent = 0; sent < length; sent++) {
            largest = Math.max(largest, Float.floatToRawIntBits(llrs[sent]) & Integer.MAX_VALUE);
        }
        float scale = Math.scalb(
                1f, Math.min(Float.MAX_EXPONENT, LLR_BITS - 1 - Math.getExponent(Float.intBitsToFloat(largest))));
        for (int sent = 0; sent < length; sent++) {
            outputs[places[sent]] =
                    Float.floatToRawIntBits(llrs[sent] * scale + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
        }
    }

    /** Runs all stretches, and returns true as soon as they have the costs that they had in the pass before. */
    private boolean advance(boolean compares) {
        for (int state = 0; state < STATES; state++) {
            kernel.costs[kernel.cost(state, 0)] = state == 0 ? 0 : UNREACHED;
        }
        int first = kernel.cost(0, 0);
        int size = STATES * lanes;
        for (int block = 0; block < blocks; block++) {
            kernel.advance(outputs, survivors, rowOf(block * BLOCK));
            if (compares && Arrays.equals(kernel.costs, first, first + size, marks, block * size, (block + 1) * size)) {
                return true;
            }
            System.arraycopy(kernel.costs, first, marks, block * size, size);
        }
        return false;
    }

    private void traceBack(int bits, byte[] information) {
        int last = bits + ConvolutionalCode.TAIL_BITS - 1;
        int row = rowOf(last % (blocks * BLOCK)) + last / (blocks * BLOCK);
        int state = 0;
        int eight = 0;
        for (int bit = bits - 1; bit >= 0; bit--) {
            int oldest = (survivors[row + (state & 1) * lanes] << (state >>> 1)) >>> 31;
            state = (state >>> 1) | (oldest << (ConvolutionalCode.TAIL_BITS - 1));
            eight = (eight >>> 1) | (oldest << 7);
            information[bit >>> 3] = (byte) eight;
            row -= 2 * lanes;
            if (row < Tiles.row(0)) {
                row += 2 * lanes * blocks * BLOCK - 1;
            }
        }
    }
}

package org.scmlink.receiver.internal.decoder;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.Interleaver;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;

/**
 * Soft maximum-likelihood decoding of one terminated, punctured and interleaved word. Each vector lane takes a stretch of the
 * word, from a guess of its costs at first. It then starts again from the costs with which the stretch before it ended, until
 * its own are those that it had before. Costs are whole numbers, so the result is exactly that of one pass. The way back
 * is traced in the same manner. Not thread-safe.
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

    /** A row for each block, with its 32 decided bits. */
    private final int[] decided;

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
        decided = new int[(blocks(mostBits) + 1) * lanes];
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
        float scale = Math.scalb(
                1f, Math.min(Float.MAX_EXPONENT, LLR_BITS - 1 - Math.getExponent(kernel.largest(llrs, length))));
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
        int steps = blocks * BLOCK;
        // The word ends in state 0, and so the way back must stay there through the steps that only fill the lanes.
        for (int lane = lanes - 1, end = bits + ConvolutionalCode.TAIL_BITS; lane >= end / steps; lane--) {
            for (int step = Math.max(0, end - lane * steps); step < steps; step++) {
                survivors[rowOf(step) + lane] = 0;
            }
        }
        Arrays.fill(kernel.states, 0);
        for (int pass = 0; pass < lanes && !retrace(pass > 0); pass++) {
            System.arraycopy(kernel.states, 1, kernel.states, 0, lanes);
        }
        for (int lane = 0, at = 0, bytes = Labels.bytes(bits); lane < lanes; lane++) {
            for (int i = 0; i < steps / Byte.SIZE && at < bytes; i++, at++) {
                information[at] =
                        (byte) (decided[i / Integer.BYTES * lanes + lane] >>> ((3 - i % Integer.BYTES) * Byte.SIZE));
            }
        }
    }

    /** Traces all stretches back, and returns true as soon as a block has the bits that it had in the pass before. */
    private boolean retrace(boolean compares) {
        int spare = blocks * lanes;
        for (int block = blocks - 1; block >= 0; block--) {
            kernel.traceBack(survivors, rowOf(block * BLOCK), decided, spare);
            if (compares && Arrays.equals(decided, spare, spare + lanes, decided, block * lanes, (block + 1) * lanes)) {
                return true;
            }
            System.arraycopy(decided, spare, decided, block * lanes, lanes);
        }
        return false;
    }
}

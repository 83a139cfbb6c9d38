package org.scmlink.link.internal.count;

import java.nio.ByteBuffer;

/**
 * How errors cluster in independent blocks of uses: the sum of the squared errors of each block. The first and last
 * block with errors are kept apart, as they may go on in a neighbouring stretch.
 */
public final class ErrorClusters {
    static final int BYTES = 7 * Long.BYTES;

    private long blockUses = 1;
    private double burstBits = 1;
    /** The block of the errors that are being added, which is shorter than the longest if the channel has sped up. */
    private long currentBlockUses = 1;

    private double squares;
    private long firstBlock;
    private long firstErrors;
    private long lastBlock;
    private long lastErrors;

    /**
     * Declares the length of an independent block, and how many bits one bad event that has not been seen yet could
     * spoil. The interval rests on the largest of each.
     */
    public void widen(long uses, double worstBurstBits) {
        currentBlockUses = uses;
        blockUses = Math.max(blockUses, uses);
        burstBits = Math.max(burstBits, worstBurstBits);
    }

    /** Corrects a worst burst that was stored too large by a factor. */
    public void shrinkBurst(int factor, double least) {
        burstBits = Math.max(least, burstBits / factor);
    }

    /** Adds errors at a use that is not before any earlier one. */
    public void add(long use, long errors) {
        long block = currentBlockUses == 1 ? use : use - use % currentBlockUses;
        if (firstErrors == 0 || block == firstBlock) {
            firstBlock = block;
            firstErrors += errors;
        }
        long before = block == lastBlock ? lastErrors : 0;
        squares += (2.0 * before + errors) * errors;
        lastBlock = block;
        lastErrors = before + errors;
    }

    void append(ErrorClusters next) {
        widen(next.blockUses, next.burstBits);
        if (next.firstErrors == 0) {
            return;
        }
        long shared = next.firstBlock == lastBlock ? lastErrors : 0;
        squares += next.squares + 2.0 * shared * next.firstErrors;
        if (firstErrors == 0 || next.firstBlock == firstBlock) {
            firstBlock = next.firstBlock;
            firstErrors += next.firstErrors;
        }
        lastErrors = next.lastErrors + (next.lastBlock == lastBlock ? lastErrors : 0);
        lastBlock = next.lastBlock;
    }

    /** The number of equal, independent error events that would tell as much as these errors do. */
    public double events(long errors) {
        return errors == 0 ? 0 : (double) errors * errors / squares;
    }

    /**
     * Takes the last stretch off again.
     *
     * @param leadIn the uses before that stretch, from the start of the block in which it begins or earlier
     */
    void remove(ErrorClusters end, ErrorClusters leadIn) {
        long shared = end.firstErrors > 0 && end.firstBlock == leadIn.lastBlock ? leadIn.lastErrors : 0;
        squares -= end.squares + 2.0 * shared * end.firstErrors;
        if (end.firstErrors > 0 && end.firstBlock == firstBlock) {
            firstErrors -= end.firstErrors;
        }
        lastBlock = leadIn.lastBlock;
        lastErrors = leadIn.lastErrors;
    }

    /** Its upper end allows for one more event of the worst size, so a run that met no deep fade does not look precise. */
    BerInterval interval(long errors, long bits, long uses) {
        long blocks = (uses + blockUses - 1) / blockUses;
        if (bits <= 0 || errors < 0) {
            return new BerInterval(Double.NaN, Double.NaN, blocks);
        }
        double total = errors;
        double variance = blocks < BerInterval.ENOUGH_BLOCKS
                ? squares
                : Math.max(1, (squares - total * total / blocks) * blocks / (blocks - 1));
        double worst = Math.min((double) bits, Math.max(burstBits, errors == 0 ? 0 : squares / total));
        GammaInterval interval = GammaInterval.of(total, variance, worst);
        return new BerInterval(interval.low() / bits, Math.min(1, interval.high() / bits), blocks);
    }

    void clear() {
        blockUses = 1;
        burstBits = 1;
        currentBlockUses = 1;
        squares = 0;
        firstBlock = 0;
        firstErrors = 0;
        lastBlock = 0;
        lastErrors = 0;
    }

    double squares() {
        return squares;
    }

    long blockUses() {
        return blockUses;
    }

    void writeTo(ByteBuffer out) {
        out.putLong(blockUses).putDouble(burstBits).putDouble(squares);
        out.putLong(firstBlock).putLong(firstErrors).putLong(lastBlock).putLong(lastErrors);
    }

    void readFrom(ByteBuffer in) {
        restore(new Stored(
                in.getLong(), in.getDouble(), in.getDouble(), in.getLong(), in.getLong(), in.getLong(), in.getLong()));
    }

    record Stored(
            long blockUses,
            double burstBits,
            double squares,
            long firstBlock,
            long firstErrors,
            long lastBlock,
            long lastErrors) {}

    Stored toStored() {
        return new Stored(blockUses, burstBits, squares, firstBlock, firstErrors, lastBlock, lastErrors);
    }

    void restore(Stored stored) {
        widen(stored.blockUses, stored.burstBits);
        squares = stored.squares;
        firstBlock = stored.firstBlock;
        firstErrors = stored.firstErrors;
        lastBlock = stored.lastBlock;
        lastErrors = stored.lastErrors;
    }
}

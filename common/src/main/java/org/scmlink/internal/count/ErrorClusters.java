package org.scmlink.internal.count;

import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

/**
 * How errors cluster in independent blocks of uses: the sum of the squared errors of each block. The first and last
 * block with errors are kept apart, as they may go on in a neighbouring stretch.
 */
public final class ErrorClusters {
    static final int BYTES = 7 * Long.BYTES;

    private long blockUses = 1;
    private double burstBits = 1;
    private double squares;
    private long firstBlock;
    private long firstErrors;
    private long lastBlock;
    private long lastErrors;

    /**
     * Declares the length of an independent block, and how many bits one bad event that has not been seen yet could
     * spoil. Both only grow.
     */
    public void widen(long uses, double worstBurstBits) {
        blockUses = Math.max(blockUses, uses);
        burstBits = Math.max(burstBits, worstBurstBits);
    }

    /** Adds errors at a use that is not before any earlier one. */
    public void add(long use, long errors) {
        long block = blockUses == 1 ? use : use - use % blockUses;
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
     * The gamma interval of Fay and Feuer for a weighted sum of rare events. Its upper end allows for one more event of
     * the worst size, so a run that met no deep fade does not look precise.
     */
    BerInterval interval(long errors, long bits, long uses) {
        long blocks = (uses + blockUses - 1) / blockUses;
        if (bits == 0) {
            return new BerInterval(Double.NaN, Double.NaN, blocks);
        }
        double total = errors;
        double variance = blocks < BerInterval.ENOUGH_BLOCKS
                ? squares
                : Math.max(1, (squares - total * total / blocks) * blocks / (blocks - 1));
        double worst = Math.min((double) bits, Math.max(burstBits, errors == 0 ? 0 : squares / total));
        double low = errors == 0 ? 0 : quantile(0.025, total, variance);
        double high = quantile(0.975, total + worst, (errors == 0 ? 0 : variance) + worst * worst);
        return new BerInterval(low / bits, Math.min(1, high / bits), blocks);
    }

    private static double quantile(double probability, double mean, double variance) {
        double shape = mean * mean / variance;
        if (shape > 1000) {
            // Wilson and Hilferty's approximation is as good here, and needs no root search.
            double spread = 1 / (9 * shape);
            return mean * Math.pow(1 - spread + Math.copySign(1.959964, probability - 0.5) * Math.sqrt(spread), 3);
        }
        return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability) * variance / mean;
    }

    void writeTo(ByteBuffer out) {
        out.putLong(blockUses).putDouble(burstBits).putDouble(squares);
        out.putLong(firstBlock).putLong(firstErrors).putLong(lastBlock).putLong(lastErrors);
    }

    void readFrom(ByteBuffer in) {
        widen(in.getLong(), in.getDouble());
        squares = in.getDouble();
        firstBlock = in.getLong();
        firstErrors = in.getLong();
        lastBlock = in.getLong();
        lastErrors = in.getLong();
    }

    Map<String, Object> toMap() {
        return Json.object(
                "block_uses",
                blockUses,
                "burst_bits",
                burstBits,
                "squares",
                squares,
                "first_block",
                firstBlock,
                "first_errors",
                firstErrors,
                "last_block",
                lastBlock,
                "last_errors",
                lastErrors);
    }

    void readFrom(Fields fields) {
        widen(fields.count("block_uses"), fields.number("burst_bits"));
        squares = fields.number("squares");
        firstBlock = fields.count("first_block");
        firstErrors = fields.count("first_errors");
        lastBlock = fields.count("last_block");
        lastErrors = fields.count("last_errors");
    }
}

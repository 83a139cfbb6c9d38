package org.scmlink.link.internal.count;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/** The totals of a link with feedback. A block counts when it ends. Stretches that follow each other merge exactly. */
public final class TransportBlockCounts {
    private static final int BLOCKS = 0;
    private static final int BITS = 1;
    private static final int USES = 2;
    private static final int RELEASED_BYTES = 3;

    /** From here on, the blocks that were still undelivered after each transmission. */
    private static final int FAILURES = 4;

    /** From here on, the frames of each mode. */
    private static final int MODES = FAILURES + 8;

    /** The 97.5 % limit of a Poisson mean when no event was seen. */
    private static final double UNSEEN_EVENTS = 3.689;

    private static final double LEAST_BATCHES = 1.5;

    private long[] totals = new long[MODES + 1];

    /** How bits, uses and their sum cluster. Together they give the spread of bits over uses. */
    private final ErrorClusters[] clusters = {new ErrorClusters(), new ErrorClusters(), new ErrorClusters()};

    /** Delivered bits over uses, with the 95 % interval. */
    public record Goodput(double bitsPerUse, double low, double high) {}

    record Stored(List<Long> totals, List<ErrorClusters.Stored> clusters) {}

    /** Adds a frame, which stands at a place among independent batches of so many uses. */
    public void addFrame(long place, long batchUses, int mode, int uses, int deliveredBits) {
        add(MODES + mode, 1);
        add(BITS, deliveredBits);
        add(USES, uses);
        for (int index = 0; index < clusters.length; index++) {
            long amount = (index == 1 ? 0L : deliveredBits) + (index == 0 ? 0 : uses);
            clusters[index].widen(batchUses, 1);
            if (amount > 0) {
                clusters[index].add(place, amount);
            }
        }
    }

    public void addTransportBlock(int failedTransmissions) {
        add(BLOCKS, 1);
        for (int transmission = 0; transmission < failedTransmissions; transmission++) {
            add(FAILURES + transmission, 1);
        }
    }

    /** Moves the offset before which the stream has gone to the sink, or has been given up. */
    public void release(int bytes) {
        add(RELEASED_BYTES, bytes);
    }

    private void add(int index, long amount) {
        totals = index < totals.length ? totals : Arrays.copyOf(totals, index + 1);
        totals[index] += amount;
    }

    public long blocks() {
        return totals[BLOCKS];
    }

    public long deliveredBits() {
        return totals[BITS];
    }

    public long releasedBytes() {
        return totals[RELEASED_BYTES];
    }

    /** The blocks that were still undelivered after so many transmissions. */
    public long failures(int transmissions) {
        return totals[FAILURES + transmissions - 1];
    }

    /** Those of all blocks that have ended, on a link that allows so many for each. */
    public long transmissions(int most) {
        return blocks() + Arrays.stream(totals, FAILURES, FAILURES + most - 1).sum();
    }

    public long frames(int mode) {
        return MODES + mode < totals.length ? totals[MODES + mode] : 0;
    }

    /**
     * The interval is Student's over the batches. It also allows for what a short run may have missed: a fade in which nothing
     * crosses, and one in which all does.
     *
     * @param fadeUses the uses that one fade can last
     * @param peak the goodput of the fastest mode without failures
     */
    public Goodput goodput(double fadeUses, double peak) {
        double uses = totals[USES];
        double ratio = totals[BITS] / uses;
        // A batch that the run's end cut short counts for less.
        double batches = uses * uses / clusters[1].squares();
        if (!(batches >= LEAST_BATCHES) || blocks() == 0) {
            return new Goodput(ratio, 0, peak);
        }
        double products = (clusters[2].squares() - clusters[0].squares() - clusters[1].squares()) / 2;
        double spread =
                Math.max(0, clusters[0].squares() - 2 * ratio * products + ratio * ratio * clusters[1].squares());
        double seen = new TDistribution(null, batches - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(spread * batches / (batches - 1))
                / uses;
        double unseen = -Math.expm1(-UNSEEN_EVENTS * Math.max(fadeUses / uses, 1.0 / blocks()));
        return new Goodput(
                ratio,
                Math.max(0, ratio - Math.hypot(seen, unseen * ratio)),
                Math.max(ratio, Math.min(peak, ratio + Math.hypot(seen, unseen * (peak - ratio)))));
    }

    void append(TransportBlockCounts next) {
        for (int index = next.totals.length - 1; index >= 0; index--) {
            add(index, next.totals[index]);
        }
        for (int index = 0; index < clusters.length; index++) {
            clusters[index].append(next.clusters[index]);
        }
    }

    void clear() {
        Arrays.fill(totals, 0);
        for (ErrorClusters cluster : clusters) {
            cluster.clear();
        }
    }

    int bytes() {
        return Short.BYTES + totals.length * Long.BYTES + clusters.length * ErrorClusters.BYTES;
    }

    void writeTo(ByteBuffer out) {
        out.putShort((short) totals.length);
        Arrays.stream(totals).forEach(out::putLong);
        Arrays.stream(clusters).forEach(cluster -> cluster.writeTo(out));
    }

    void readFrom(ByteBuffer in) {
        for (int index = 0, given = in.getShort(); index < given; index++) {
            add(index, in.getLong());
        }
        Arrays.stream(clusters).forEach(cluster -> cluster.readFrom(in));
    }

    Stored toStored() {
        return new Stored(
                Arrays.stream(totals).boxed().toList(),
                Arrays.stream(clusters).map(ErrorClusters::toStored).toList());
    }

    void restore(Stored stored) {
        IntStream.range(0, stored.totals.size()).forEach(index -> add(index, stored.totals.get(index)));
        IntStream.range(0, Math.min(clusters.length, stored.clusters.size()))
                .forEach(index -> clusters[index].restore(stored.clusters.get(index)));
    }
}

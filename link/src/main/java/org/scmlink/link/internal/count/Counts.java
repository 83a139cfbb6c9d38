package org.scmlink.link.internal.count;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.text.Json;

/**
 * The running totals of a stretch of a link. Stretches that follow each other merge exactly. A total that an older
 * release did not store is unknown, and stays so whatever is added. Not thread-safe.
 */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every total.
public final class Counts {
    public static final long UNKNOWN = -1;

    private static final List<Count> COUNTS = List.of(Count.values());
    private static final List<Sum> SUMS = List.of(Sum.values());
    private static final List<String> CLUSTERS = List.of("raw", "decoded", "words");

    private final long[] totals = new long[COUNTS.size()];
    private final double[] sums = new double[SUMS.size()];
    private final ErrorClusters[] clusters = {new ErrorClusters(), new ErrorClusters(), new ErrorClusters()};

    /** Null on a link without feedback. */
    private @Nullable TransportBlockCounts blocks;

    public TransportBlockCounts blocks() {
        if (blocks == null) {
            blocks = new TransportBlockCounts();
        }
        return blocks;
    }

    public long get(Count count) {
        return totals[count.ordinal()];
    }

    public double get(Sum sum) {
        return sums[sum.ordinal()];
    }

    public void add(Count count, long amount) {
        totals[count.ordinal()] += get(count) == UNKNOWN ? 0 : amount;
    }

    public void add(Sum sum, double amount) {
        sums[sum.ordinal()] += amount;
    }

    public long bits() {
        return get(Count.SPATIAL_BITS) + get(Count.SYMBOL_BITS);
    }

    public long bitErrors() {
        return get(Count.SPATIAL_ERRORS) + get(Count.SYMBOL_ERRORS);
    }

    /** NaN without bits. */
    public double ber() {
        return (double) bitErrors() / bits();
    }

    /** The share of data uses with any wrong bit. */
    public double ser() {
        return (double) (get(Count.WRONG_PATTERNS) + get(Count.WRONG_SYMBOLS_ON_RIGHT_PATTERN)) / get(Count.DECISIONS);
    }

    /** NaN where the whole is nothing or either is unknown. */
    public double ratio(Count part, Count whole) {
        return get(part) == UNKNOWN || get(whole) == UNKNOWN ? Double.NaN : (double) get(part) / get(whole);
    }

    public ErrorClusters rawClusters() {
        return clusters[0];
    }

    public ErrorClusters decodedClusters() {
        return clusters[1];
    }

    public ErrorClusters wordClusters() {
        return clusters[2];
    }

    public BerInterval interval() {
        return rawClusters().interval(bitErrors(), bits(), get(Count.USES));
    }

    public BerInterval decodedInterval() {
        return decodedClusters().interval(get(Count.DECODED_ERRORS), get(Count.DECODED_BITS), get(Count.USES));
    }

    public BerInterval wordInterval() {
        return wordClusters().interval(get(Count.CODE_WORD_ERRORS), get(Count.CODE_WORDS), get(Count.USES));
    }

    public double estimateMse() {
        return get(Sum.SQUARED_ESTIMATE_ERROR) / get(Count.ESTIMATED_ENTRIES);
    }

    /** The longest run of uses whose errors count as one event. */
    public long longestBlockUses() {
        return Arrays.stream(clusters).mapToLong(ErrorClusters::blockUses).max().orElseThrow();
    }

    /** Adds the stretch that comes right after this one. */
    public void append(Counts next) {
        addTotals(next, 1);
        if (next.blocks != null) {
            blocks().append(next.blocks);
        }
        for (int index = 0; index < clusters.length; index++) {
            clusters[index].append(next.clusters[index]);
        }
    }

    /** Undoes the {@link #append} of the last stretch; {@code leadIn} covers the {@link #longestBlockUses} before it. */
    public void remove(Counts end, Counts leadIn) {
        addTotals(end, -1);
        for (int index = 0; index < clusters.length; index++) {
            clusters[index].remove(end.clusters[index], leadIn.clusters[index]);
        }
    }

    private void addTotals(Counts other, int sign) {
        for (int index = 0; index < totals.length; index++) {
            totals[index] = totals[index] == UNKNOWN || other.totals[index] == UNKNOWN
                    ? UNKNOWN
                    : totals[index] + sign * other.totals[index];
        }
        for (int index = 0; index < sums.length; index++) {
            sums[index] += sign * other.sums[index];
        }
    }

    public void clear() {
        Arrays.fill(totals, 0);
        Arrays.fill(sums, 0);
        if (blocks != null) {
            blocks.clear();
        }
        for (ErrorClusters cluster : clusters) {
            cluster.clear();
        }
    }

    public Counts copy() {
        Counts copy = new Counts();
        copy.append(this);
        return copy;
    }

    /** The counts, the sums and the clusters, each list after a byte with its length, and then any totals of blocks. */
    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(3
                        + Long.BYTES * (totals.length + sums.length)
                        + clusters.length * ErrorClusters.BYTES
                        + (blocks == null ? 0 : blocks.bytes()))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) totals.length);
        Arrays.stream(totals).forEach(out::putLong);
        out.put((byte) sums.length);
        Arrays.stream(sums).forEach(out::putDouble);
        out.put((byte) clusters.length);
        Arrays.stream(clusters).forEach(cluster -> cluster.writeTo(out));
        if (blocks != null) {
            blocks.writeTo(out);
        }
        return out.array();
    }

    /** Totals that the sender lacks are unknown, and those that only it has are passed over. */
    public static Counts fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Counts counts = new Counts();
        try {
            long[] totals = new long[Byte.toUnsignedInt(in.get())];
            Arrays.setAll(totals, index -> in.getLong());
            double[] sums = new double[Byte.toUnsignedInt(in.get())];
            Arrays.setAll(sums, index -> in.getDouble());
            Arrays.setAll(counts.totals, index -> index < totals.length ? totals[index] : UNKNOWN);
            Arrays.setAll(counts.sums, index -> index < sums.length ? sums[index] : Double.NaN);
            for (int index = 0, given = in.get(); index < Math.min(given, CLUSTERS.size()); index++) {
                counts.clusters[index].readFrom(in);
            }
            if (in.hasRemaining()) {
                counts.blocks().readFrom(in);
            }
        } catch (BufferUnderflowException e) {
            throw new InputException("the counts are cut short");
        }
        return counts;
    }

    @JsonValue
    public ObjectNode toTree() {
        ObjectNode tree = Json.object();
        COUNTS.forEach(count -> tree.put(name(count), get(count)));
        SUMS.forEach(sum -> tree.putPOJO(name(sum), get(sum)));
        CLUSTERS.forEach(name -> tree.putPOJO(name, clusters[CLUSTERS.indexOf(name)].toStored()));
        return blocks == null ? tree : tree.putPOJO("blocks", blocks.toStored());
    }

    public static Counts fromTree(JsonNode tree) {
        if (!tree.has(name(Count.USES))) {
            throw new InputException("the counts are missing");
        }
        Counts counts = new Counts();
        Arrays.setAll(counts.totals, index -> tree.path(name(COUNTS.get(index))).asLong(UNKNOWN));
        Arrays.setAll(counts.sums, index -> Json.number(tree.path(name(SUMS.get(index)))));
        CLUSTERS.stream()
                .filter(tree::has)
                .forEach(name -> counts.clusters[CLUSTERS.indexOf(name)].restore(
                        Json.read(tree.get(name), ErrorClusters.Stored.class)));
        if (tree.has("blocks")) {
            counts.blocks().restore(Json.read(tree.get("blocks"), TransportBlockCounts.Stored.class));
        }
        return counts;
    }

    private static String name(Enum<?> total) {
        return total.name().toLowerCase(Locale.ROOT);
    }
}

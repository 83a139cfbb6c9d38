package org.scmlink.internal.count;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.scmlink.InputException;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

/** The running totals of a stretch of a link. Stretches that follow each other merge exactly. Not thread-safe. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every total.
public final class Counts {
    /** The size of {@link #writeTo}'s output. */
    public static final int BYTES = Long.BYTES * (Count.values().length + 1) + 2 * ErrorClusters.BYTES;

    private final long[] totals = new long[Count.values().length];
    private final ErrorClusters raw = new ErrorClusters();
    private final ErrorClusters decoded = new ErrorClusters();
    private double squaredEstimateError;

    public long get(Count count) {
        return totals[count.ordinal()];
    }

    public void add(Count count, long amount) {
        totals[count.ordinal()] += amount;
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

    public double ratio(Count part, Count whole) {
        return (double) get(part) / get(whole);
    }

    public ErrorClusters rawClusters() {
        return raw;
    }

    public ErrorClusters decodedClusters() {
        return decoded;
    }

    public BerInterval interval() {
        return raw.interval(bitErrors(), bits(), get(Count.USES));
    }

    public BerInterval decodedInterval() {
        return decoded.interval(get(Count.DECODED_ERRORS), get(Count.DECODED_BITS), get(Count.USES));
    }

    public void addEstimateError(double squaredError, int entries) {
        squaredEstimateError += squaredError;
        add(Count.ESTIMATED_ENTRIES, entries);
    }

    public double estimateMse() {
        return squaredEstimateError / get(Count.ESTIMATED_ENTRIES);
    }

    /** Adds the stretch that comes right after this one. */
    public void append(Counts next) {
        Arrays.setAll(totals, index -> totals[index] + next.totals[index]);
        raw.append(next.raw);
        decoded.append(next.decoded);
        squaredEstimateError += next.squaredEstimateError;
    }

    public Counts copy() {
        Counts copy = new Counts();
        copy.append(this);
        return copy;
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        writeTo(out);
        return out.array();
    }

    private void writeTo(ByteBuffer out) {
        for (long total : totals) {
            out.putLong(total);
        }
        out.putDouble(squaredEstimateError);
        raw.writeTo(out);
        decoded.writeTo(out);
    }

    public static Counts fromBytes(byte[] bytes) {
        if (bytes.length != BYTES) {
            throw new InputException("counts take " + BYTES + " bytes, not " + bytes.length);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Counts counts = new Counts();
        Arrays.setAll(counts.totals, index -> in.getLong());
        counts.squaredEstimateError = in.getDouble();
        counts.raw.readFrom(in);
        counts.decoded.readFrom(in);
        return counts;
    }

    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Count count : Count.values()) {
            map.put(count.name().toLowerCase(Locale.ROOT), get(count));
        }
        map.putAll(Json.object(
                "squared_estimate_error", squaredEstimateError, "raw", raw.toMap(), "decoded", decoded.toMap()));
        return map;
    }

    public static Counts from(Fields fields) {
        Counts counts = new Counts();
        for (Count count : Count.values()) {
            counts.add(count, fields.count(count.name().toLowerCase(Locale.ROOT)));
        }
        counts.squaredEstimateError = fields.number("squared_estimate_error");
        counts.raw.readFrom(fields.object("raw"));
        counts.decoded.readFrom(fields.object("decoded"));
        return counts;
    }
}

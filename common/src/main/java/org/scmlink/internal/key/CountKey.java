package org.scmlink.internal.key;

import org.jspecify.annotations.Nullable;
import org.scmlink.internal.text.Numbers;

/** A key that holds a whole number. */
public final class CountKey extends Key {

    private final long least;
    private final long most;

    CountKey(Declaration declaration, @Nullable Long fallback, long least, long most) {
        super(declaration, fallback);
        this.least = least;
        this.most = most;
    }

    public long read(Values values) {
        return read(values, values.text(this), least, most);
    }

    public int readInt(Values values) {
        return (int) read(values);
    }

    /** Reads within the part of the range that other keys leave. */
    public int readWithin(Values values, long from, long to) {
        return (int) read(values, values.text(this), Math.max(least, from), Math.min(most, to));
    }

    /** Reads with a default and an upper end that other keys give. */
    public int readOr(Values values, long otherwise, long to) {
        return (int) read(
                values, values.has(this) ? values.text(this) : Long.toString(otherwise), least, Math.min(most, to));
    }

    private long read(Values values, String text, long from, long to) {
        return values.keep(
                this,
                Units.amount(leaf(), text)
                        .flatMap(Numbers::whole)
                        .filter(count -> count >= from && count <= to)
                        .orElseThrow(() -> values.error(
                                this,
                                "must be a whole number from " + from + " to " + to + ", not " + text
                                        + Units.listHint(this, text))));
    }

    public long least() {
        return least;
    }

    public long most() {
        return most;
    }

    @Override
    public String range() {
        return least == Long.MIN_VALUE
                ? "any 64-bit integer"
                : least == most
                        ? Long.toString(least)
                        : Numbers.brief((double) least) + " to " + Numbers.brief((double) most);
    }
}

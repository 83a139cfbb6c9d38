package org.scmlink.internal.key;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.text.Numbers;

/** A key that holds a real number. */
public final class NumberKey extends Key {

    private final double least;
    private final double most;
    private final boolean mayBeInfinite;

    NumberKey(Declaration declaration, @Nullable Double fallback, double least, double most, boolean mayBeInfinite) {
        super(declaration, fallback);
        this.least = least;
        this.most = most;
        this.mayBeInfinite = mayBeInfinite;
    }

    public double read(Values values) {
        String text = values.text(this);
        if (mayBeInfinite && Units.isInfinity(leaf(), text)) {
            return values.keep(this, Double.POSITIVE_INFINITY);
        }
        return values.keep(
                this,
                Units.amount(leaf(), text)
                        .map(BigDecimal::doubleValue)
                        .filter(number -> number >= least && number <= most)
                        .orElseThrow(() -> values.error(
                                this,
                                "must be a number from " + range() + ", not " + text + Units.listHint(this, text))));
    }

    public double least() {
        return least;
    }

    public double most() {
        return most;
    }

    @Override
    public String range() {
        return Numbers.brief(least) + " to " + Numbers.brief(most) + (mayBeInfinite ? " or inf" : "");
    }
}

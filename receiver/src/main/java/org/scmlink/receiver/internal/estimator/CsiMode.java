package org.scmlink.receiver.internal.estimator;

import java.util.Locale;
import org.scmlink.internal.key.Kind;

/** Where the receiver's channel estimate comes from. */
public enum CsiMode implements Kind {
    GIVEN,
    LS,
    LMMSE,

    /** From nowhere: each label is decided against the one before it. */
    DIFFERENTIAL;

    /** Whether the receiver estimates H from pilots. */
    public boolean isEstimated() {
        return this == LS || this == LMMSE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

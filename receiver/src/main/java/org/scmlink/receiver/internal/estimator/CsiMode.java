package org.scmlink.receiver.internal.estimator;

import java.util.Locale;
import org.scmlink.internal.key.Kind;

/** Where the receiver's channel estimate comes from. */
public enum CsiMode implements Kind {
    GIVEN,
    LS,
    LMMSE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

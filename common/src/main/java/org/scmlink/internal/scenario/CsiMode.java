package org.scmlink.internal.scenario;

import java.util.Locale;

/** Where the receiver's channel estimate comes from. */
public enum CsiMode {
    GIVEN,
    LS,
    LMMSE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

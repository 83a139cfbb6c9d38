package org.scmlink.internal.scenario;

import java.util.Locale;

/** How the receiver decides. */
enum DetectorType {
    ML,
    SUBOPTIMAL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

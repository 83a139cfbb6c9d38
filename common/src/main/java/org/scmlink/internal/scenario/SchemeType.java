package org.scmlink.internal.scenario;

import java.util.Locale;

/** How the codebook is made. */
enum SchemeType {
    SCM,
    SM,
    GSM,
    CUSTOM;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.scmlink.analysis.internal.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a BER is measured. */
public enum Method {
    MONTE_CARLO,
    IMPORTANCE;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

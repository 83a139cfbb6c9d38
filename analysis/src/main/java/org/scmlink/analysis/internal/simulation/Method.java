package org.scmlink.analysis.internal.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a BER is measured. */
public enum Method {
    MONTE_CARLO,
    IMPORTANCE,
    /** Monte Carlo in which each frame meets a stretch of the channel of its own. */
    DROPS;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package org.scmlink.internal.signal;

import java.util.Locale;

/** The distributions of the independent entries of W, before correlation. Each has mean power 1. */
public enum Fading {
    NONE,
    RAYLEIGH,
    RICIAN,
    NAKAGAMI,
    NAKAGAMI_UNIFORM;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

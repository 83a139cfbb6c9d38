package org.scmlink.internal.frame;

/** Turns the layers that a scheme maps into what the antennas send. Both are tiles of uses. Not thread-safe. */
public interface Precoder {
    void apply(float[] layers, int uses, float[] antennas);
}

package org.scmlink.channel.internal.paths;

/** Turns a tile of independent entries into a tile of H, in place. */
interface Correlator {
    void correlate(float[] h, int offset);
}

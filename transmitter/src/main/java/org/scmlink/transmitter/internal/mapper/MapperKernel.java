package org.scmlink.transmitter.internal.mapper;

/** Puts each use's symbol on its active antennas. */
interface MapperKernel {
    /**
     * Fills up to 32 streams of a tile.
     *
     * @param symbols the bits of 64 real parts, then of 64 imaginary parts
     * @param patterns the active antennas of each use, the first antenna lowest
     */
    void switchAntennas(int[] symbols, int[] patterns, int antennas, float[] out, int offset);
}

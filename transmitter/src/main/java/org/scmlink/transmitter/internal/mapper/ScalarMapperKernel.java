package org.scmlink.transmitter.internal.mapper;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.internal.tile.Tiles;

final class ScalarMapperKernel implements MapperKernel {
    @Override
    public void switchAntennas(int[] symbols, int[] patterns, int antennas, float[] out, int offset) {
        for (int antenna = 0; antenna < antennas; antenna++) {
            int row = offset + antenna * Tiles.STREAM;
            for (int lane = 0; lane < TILE; lane++) {
                int active = (patterns[lane] << (31 - antenna)) >> 31;
                out[row + lane] = Float.intBitsToFloat(symbols[lane] & active);
                out[row + TILE + lane] = Float.intBitsToFloat(symbols[TILE + lane] & active);
            }
        }
    }
}

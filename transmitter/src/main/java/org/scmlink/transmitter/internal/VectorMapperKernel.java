package org.scmlink.transmitter.internal;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.scmlink.internal.kernel.Species.INTS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.signal.Tiles.TILE;

import jdk.incubator.vector.IntVector;

final class VectorMapperKernel implements MapperKernel {
    @Override
    public void switchAntennas(int[] symbols, int[] patterns, int antennas, float[] out, int offset) {
        for (int i = 0; i < antennas * TILE; i += WIDTH) {
            int lane = i & (TILE - 1);
            int at = offset + 2 * i - lane;
            IntVector active = IntVector.fromArray(INTS, patterns, lane)
                    .lanewise(LSHL, 31 - i / TILE)
                    .lanewise(ASHR, 31);
            IntVector.fromArray(INTS, symbols, lane)
                    .and(active)
                    .reinterpretAsFloats()
                    .intoArray(out, at);
            IntVector.fromArray(INTS, symbols, TILE + lane)
                    .and(active)
                    .reinterpretAsFloats()
                    .intoArray(out, at + TILE);
        }
    }
}

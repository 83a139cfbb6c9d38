package org.scmlink.transmitter.internal.mapper;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.scmlink.internal.kernel.Species.INTS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.IntVector;
import org.scmlink.internal.tile.Tiles;

final class VectorMapperKernel implements MapperKernel {
    @Override
    public void switchAntennas(int[] symbols, int[] patterns, int antennas, float[] out, int offset) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            IntVector re = IntVector.fromArray(INTS, symbols, lane);
            IntVector im = IntVector.fromArray(INTS, symbols, TILE + lane);
            IntVector pattern = IntVector.fromArray(INTS, patterns, lane);
            for (int antenna = 0, at = offset + lane; antenna < antennas; antenna++, at += Tiles.STREAM) {
                // Not one flat loop with a variable shift: JDK 17 can miscompile that for AVX-512.
                IntVector active = pattern.lanewise(LSHL, 31).lanewise(ASHR, 31);
                re.and(active).reinterpretAsFloats().intoArray(out, at);
                im.and(active).reinterpretAsFloats().intoArray(out, at + TILE);
                pattern = pattern.lanewise(LSHR, 1);
            }
        }
    }
}

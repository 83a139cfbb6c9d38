package org.scmlink.receiver.internal.detector;

import static java.util.Objects.checkIndex;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.ROW_LIMIT;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.FloatVector;
import org.scmlink.internal.tile.Tiles;

final class VectorProjectionKernels extends ProjectionKernels {
    private static final int HALF = TILE / 2;

    VectorProjectionKernels(int antennas, boolean careful) {
        super(antennas, careful);
    }

    @Override
    void receive(float[] received, int offset) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int at = lane; at < antennas * Tiles.STREAM; at += TILE) {
                FloatVector part = FloatVector.fromArray(FLOATS, received, offset + at);
                part.intoArray(r, ORIGIN + at);
                sum = sum.add(part.mul(part));
            }
            sum.intoArray(power, ORIGIN + lane);
        }
    }

    @Override
    void add(float[] first, int at, float[] h, int b, float[] sum) {
        for (int i = 0; i < antennas * Tiles.STREAM; i += WIDTH) {
            FloatVector.fromArray(FLOATS, first, at + i)
                    .add(FloatVector.fromArray(FLOATS, h, b + i))
                    .intoArray(sum, ORIGIN + i);
        }
    }

    @Override
    void add(float[] first, int at, float[] h, int b, int c, float[] sum) {
        for (int i = 0; i < antennas * Tiles.STREAM; i += WIDTH) {
            FloatVector.fromArray(FLOATS, first, at + i)
                    .add(FloatVector.fromArray(FLOATS, h, b + i))
                    .add(FloatVector.fromArray(FLOATS, h, c + i))
                    .intoArray(sum, ORIGIN + i);
        }
    }

    @Override
    void project(float[] u, int uOffset, int weight, float[] out, int slot) {
        int end = antennas * Tiles.STREAM;
        float norm = (float) Math.sqrt(weight);
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector energy = FloatVector.broadcast(FLOATS, LEAST_ENERGY);
            FloatVector zRe = FloatVector.zero(FLOATS);
            FloatVector zIm = zRe;
            for (int at = lane; at < end; at += Tiles.STREAM) {
                FloatVector uRe = FloatVector.fromArray(FLOATS, u, uOffset + at);
                FloatVector uIm = FloatVector.fromArray(FLOATS, u, uOffset + at + TILE);
                FloatVector rRe = FloatVector.fromArray(FLOATS, r, ORIGIN + at);
                FloatVector rIm = FloatVector.fromArray(FLOATS, r, ORIGIN + at + TILE);
                energy = energy.add(uRe.mul(uRe).add(uIm.mul(uIm)));
                zRe = zRe.add(uRe.mul(rRe).add(uIm.mul(rIm)));
                zIm = zIm.add(uRe.mul(rIm).sub(uIm.mul(rRe)));
            }
            FloatVector inverse = FloatVector.broadcast(FLOATS, 1).div(energy);
            FloatVector re = zRe.mul(inverse);
            FloatVector im = zIm.mul(inverse);
            energy.mul(1f / weight).intoArray(out, slot + ENERGY + lane);
            re.mul(norm).intoArray(out, slot + RE + lane);
            im.mul(norm).intoArray(out, slot + IM + lane);
            if (!careful) {
                FloatVector.fromArray(FLOATS, power, ORIGIN + lane)
                        .sub(zRe.mul(re).add(zIm.mul(im)))
                        .abs()
                        .intoArray(out, slot + RESIDUAL + lane);
                continue;
            }
            FloatVector residual = FloatVector.zero(FLOATS);
            for (int at = lane; at < end; at += Tiles.STREAM) {
                FloatVector uRe = FloatVector.fromArray(FLOATS, u, uOffset + at);
                FloatVector uIm = FloatVector.fromArray(FLOATS, u, uOffset + at + TILE);
                FloatVector missRe = FloatVector.fromArray(FLOATS, r, ORIGIN + at)
                        .sub(uRe.mul(re).sub(uIm.mul(im)));
                FloatVector missIm = FloatVector.fromArray(FLOATS, r, ORIGIN + at + TILE)
                        .sub(uRe.mul(im).add(uIm.mul(re)));
                residual = residual.add(missRe.mul(missRe).add(missIm.mul(missIm)));
            }
            residual.intoArray(out, slot + RESIDUAL + lane);
        }
    }

    @Override
    void addAndProject(float[] first, int from, float[] h, int b, int c, int weight, float[] out, int slot) {
        int end = antennas * Tiles.STREAM;
        float norm = (float) Math.sqrt(weight);
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector energy = FloatVector.broadcast(FLOATS, LEAST_ENERGY);
            FloatVector zRe = FloatVector.zero(FLOATS);
            FloatVector zIm = zRe;
            for (int at = lane; at < end; at += Tiles.STREAM) {
                int aAt = checkIndex(from + at, ROW_LIMIT);
                int bAt = checkIndex(b + at, ROW_LIMIT);
                int cAt = checkIndex(c + at, ROW_LIMIT);
                FloatVector uRe = FloatVector.fromArray(FLOATS, first, aAt)
                        .add(FloatVector.fromArray(FLOATS, h, bAt))
                        .add(FloatVector.fromArray(FLOATS, h, cAt));
                FloatVector uIm = FloatVector.fromArray(FLOATS, first, aAt + TILE)
                        .add(FloatVector.fromArray(FLOATS, h, bAt + TILE))
                        .add(FloatVector.fromArray(FLOATS, h, cAt + TILE));
                FloatVector rRe = FloatVector.fromArray(FLOATS, r, ORIGIN + at);
                FloatVector rIm = FloatVector.fromArray(FLOATS, r, ORIGIN + at + TILE);
                energy = energy.add(uRe.mul(uRe).add(uIm.mul(uIm)));
                zRe = zRe.add(uRe.mul(rRe).add(uIm.mul(rIm)));
                zIm = zIm.add(uRe.mul(rIm).sub(uIm.mul(rRe)));
            }
            FloatVector inverse = FloatVector.broadcast(FLOATS, 1).div(energy);
            FloatVector re = zRe.mul(inverse);
            FloatVector im = zIm.mul(inverse);
            int to = checkIndex(slot + lane, ROW_LIMIT);
            energy.mul(1f / weight).intoArray(out, to + ENERGY);
            re.mul(norm).intoArray(out, to + RE);
            im.mul(norm).intoArray(out, to + IM);
            FloatVector.fromArray(FLOATS, power, ORIGIN + lane)
                    .sub(zRe.mul(re).add(zIm.mul(im)))
                    .abs()
                    .intoArray(out, to + RESIDUAL);
        }
    }

    @Override
    void projectShared(float[] u, int uOffset, int weight, float[] out, int slot) {
        int end = uOffset + 2 * antennas;
        float norm = (float) Math.sqrt(weight);
        float energy = LEAST_ENERGY;
        for (int part = uOffset; part != end; part += 2) {
            energy += u[part] * u[part] + u[part + 1] * u[part + 1];
        }
        correlateShared(u, uOffset, out, slot);
        float inverse = 1 / energy;
        float meanEnergy = energy * (1f / weight);
        int to = checkIndex(slot, ROW_LIMIT);
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector zRe = FloatVector.fromArray(FLOATS, out, to + RE + lane);
            FloatVector zIm = FloatVector.fromArray(FLOATS, out, to + IM + lane);
            FloatVector re = zRe.mul(inverse);
            FloatVector im = zIm.mul(inverse);
            FloatVector.broadcast(FLOATS, meanEnergy).intoArray(out, to + ENERGY + lane);
            re.mul(norm).intoArray(out, to + RE + lane);
            im.mul(norm).intoArray(out, to + IM + lane);
            if (!careful) {
                FloatVector.fromArray(FLOATS, power, ORIGIN + lane)
                        .sub(zRe.mul(re).add(zIm.mul(im)))
                        .abs()
                        .intoArray(out, to + RESIDUAL + lane);
                continue;
            }
            FloatVector residual = FloatVector.zero(FLOATS);
            for (int part = uOffset, at = ORIGIN + lane; part < end; part += 2, at += Tiles.STREAM) {
                FloatVector missRe =
                        FloatVector.fromArray(FLOATS, r, at).sub(re.mul(u[part]).sub(im.mul(u[part + 1])));
                FloatVector missIm = FloatVector.fromArray(FLOATS, r, at + TILE)
                        .sub(im.mul(u[part]).add(re.mul(u[part + 1])));
                residual = residual.add(missRe.mul(missRe).add(missIm.mul(missIm)));
            }
            residual.intoArray(out, slot + RESIDUAL + lane);
        }
    }

    /** Writes {@code u†r} to the rows of the symbol, both halves at once, which shares the loop's overhead. */
    private void correlateShared(float[] u, int uOffset, float[] out, int slot) {
        for (int lane = 0; lane < HALF; lane += WIDTH) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector im0 = re0;
            FloatVector re1 = re0;
            FloatVector im1 = re0;
            for (int part = 0; part < 2 * antennas; part += 2) {
                int at = checkIndex(ORIGIN + part * TILE + lane, ROW_LIMIT);
                float uRe = u[uOffset + part];
                float uIm = u[uOffset + part + 1];
                FloatVector rRe = FloatVector.fromArray(FLOATS, r, at);
                FloatVector rIm = FloatVector.fromArray(FLOATS, r, at + TILE);
                re0 = re0.add(rRe.mul(uRe).add(rIm.mul(uIm)));
                im0 = im0.add(rIm.mul(uRe).sub(rRe.mul(uIm)));
                rRe = FloatVector.fromArray(FLOATS, r, at + HALF);
                rIm = FloatVector.fromArray(FLOATS, r, at + TILE + HALF);
                re1 = re1.add(rRe.mul(uRe).add(rIm.mul(uIm)));
                im1 = im1.add(rIm.mul(uRe).sub(rRe.mul(uIm)));
            }
            int to = checkIndex(slot + lane, ROW_LIMIT);
            re0.intoArray(out, to + RE);
            im0.intoArray(out, to + IM);
            re1.intoArray(out, to + RE + HALF);
            im1.intoArray(out, to + IM + HALF);
        }
    }

    @Override
    void cancel(float[] first, int at, float[] h, int column, float re, float im, float[] rest, int to) {
        for (int i = 0; i < antennas * TILE; i += WIDTH) {
            int row = i + (i & -TILE);
            FloatVector hRe = FloatVector.fromArray(FLOATS, h, column + row);
            FloatVector hIm = FloatVector.fromArray(FLOATS, h, column + row + TILE);
            FloatVector.fromArray(FLOATS, first, at + row)
                    .sub(hRe.mul(re).sub(hIm.mul(im)))
                    .intoArray(rest, to + row);
            FloatVector.fromArray(FLOATS, first, at + row + TILE)
                    .sub(hRe.mul(im).add(hIm.mul(re)))
                    .intoArray(rest, to + row + TILE);
        }
    }
}

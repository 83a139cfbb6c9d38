package org.scmlink.receiver.internal.detector;

import static java.util.Objects.checkIndex;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.INTS;
import static org.scmlink.internal.kernel.Species.ROW_LIMIT;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.TILE;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.ENERGY;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.IM;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.RE;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.RESIDUAL;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The Vector API twin of {@link ScalarDecisionKernels}.  */
final class VectorDecisionKernels implements DecisionKernels {
    /** For each axis, a row of folded positions, and one of the squared distances to the nearest level. */
    private final float[] positions = new float[2 * TILE];

    private final float[] misses = new float[2 * TILE];

    @Override
    public void sliceGrid(Geometry grid, float[] projections, int slot, int codeword, float[] best) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            int at = checkIndex(slot, ROW_LIMIT) + lane;
            FloatVector re = FloatVector.fromArray(FLOATS, projections, at + RE)
                    .mul(grid.levelsPerUnit)
                    .add(grid.originRe);
            FloatVector im = FloatVector.fromArray(FLOATS, projections, at + IM)
                    .mul(grid.levelsPerUnit)
                    .add(grid.originIm);
            FloatVector levelRe = re.add(ROUNDER)
                    .reinterpretAsInts()
                    .max(ROUNDER_BITS)
                    .min(ROUNDER_BITS + grid.lastLevelRe)
                    .reinterpretAsFloats()
                    .sub(ROUNDER);
            FloatVector levelIm = im.add(ROUNDER)
                    .reinterpretAsInts()
                    .max(ROUNDER_BITS)
                    .min(ROUNDER_BITS + grid.lastLevelIm)
                    .reinterpretAsFloats()
                    .sub(ROUNDER);
            FloatVector missRe = re.sub(levelRe);
            FloatVector missIm = im.sub(levelIm);
            FloatVector distance = missRe.mul(missRe).add(missIm.mul(missIm)).mul(grid.squaredSpacing);
            FloatVector metric = distance.mul(FloatVector.fromArray(FLOATS, projections, at + ENERGY))
                    .add(FloatVector.fromArray(FLOATS, projections, at + RESIDUAL));
            FloatVector choice = levelRe.mul(grid.row).add(levelIm).add(ROUNDER + codeword * grid.cells);
            FloatVector held = FloatVector.fromArray(FLOATS, best, METRIC + lane);
            VectorMask<Float> better = metric.lt(held);
            held.blend(metric, better).intoArray(best, METRIC + lane);
            FloatVector.fromArray(FLOATS, best, CHOICE + lane)
                    .blend(choice, better)
                    .intoArray(best, CHOICE + lane);
        }
    }

    @Override
    public void sliceCircle(Geometry circle, float[] projections, int slot, int codeword, float[] best) {
        float[] rotations = circle.rotations;
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            int at = slot + lane;
            FloatVector re = FloatVector.fromArray(FLOATS, projections, at + RE);
            FloatVector im = FloatVector.fromArray(FLOATS, projections, at + IM);
            FloatVector x = re.mul(rotations[0]).sub(im.mul(rotations[1]));
            FloatVector y = re.mul(rotations[1]).add(im.mul(rotations[0]));
            IntVector cell = IntVector.zero(INTS);
            for (int rotation = 2; rotation < rotations.length; rotation += 2) {
                cell = cell.add(cell)
                        .add(y.reinterpretAsInts().lanewise(ASHR, 31))
                        .add(1);
                FloatVector folded = y.abs();
                y = x.mul(rotations[rotation + 1]).sub(folded.mul(rotations[rotation]));
                x = x.mul(rotations[rotation]).add(folded.mul(rotations[rotation + 1]));
            }
            x = x.sub(1);
            FloatVector metric = x.mul(x)
                    .add(y.mul(y))
                    .mul(FloatVector.fromArray(FLOATS, projections, at + ENERGY))
                    .add(FloatVector.fromArray(FLOATS, projections, at + RESIDUAL));
            FloatVector choice =
                    cell.add(ROUNDER_BITS + codeword * circle.cells).reinterpretAsFloats();
            FloatVector held = FloatVector.fromArray(FLOATS, best, METRIC + lane);
            VectorMask<Float> better = metric.lt(held);
            held.blend(metric, better).intoArray(best, METRIC + lane);
            FloatVector.fromArray(FLOATS, best, CHOICE + lane)
                    .blend(choice, better)
                    .intoArray(best, CHOICE + lane);
        }
    }

    @Override
    public void slicePoints(Geometry constellation, float[] projections, int slot, int codeword, float[] best) {
        float[] points = constellation.points;
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector re = FloatVector.fromArray(FLOATS, projections, slot + RE + lane);
            FloatVector im = FloatVector.fromArray(FLOATS, projections, slot + IM + lane);
            FloatVector energy = FloatVector.fromArray(FLOATS, projections, slot + ENERGY + lane);
            FloatVector residual = FloatVector.fromArray(FLOATS, projections, slot + RESIDUAL + lane);
            FloatVector held = FloatVector.fromArray(FLOATS, best, METRIC + lane);
            FloatVector choice = FloatVector.fromArray(FLOATS, best, CHOICE + lane);
            for (int cell = 0; cell < constellation.cells; cell++) {
                FloatVector missRe = re.sub(points[2 * cell]);
                FloatVector missIm = im.sub(points[2 * cell + 1]);
                FloatVector metric =
                        missRe.mul(missRe).add(missIm.mul(missIm)).mul(energy).add(residual);
                VectorMask<Float> better = metric.lt(held);
                held = held.blend(metric, better);
                choice = choice.blend(ROUNDER + (codeword * constellation.cells + cell), better);
            }
            held.intoArray(best, METRIC + lane);
            choice.intoArray(best, CHOICE + lane);
        }
    }

    @Override
    public void shortlist(float[] projections, int codewords, int[] ranks) {
        Arrays.fill(ranks, Integer.MAX_VALUE);
        for (int codeword = 0; codeword < codewords; codeword++) {
            rank(projections, codewords, codeword, ranks);
        }
        for (int i = 0; i < codewords * TILE; i += WIDTH) {
            int lane = i & (TILE - 1);
            int at = i / TILE * ProjectionKernels.SIZE + RESIDUAL + lane;
            IntVector residual = FloatVector.fromArray(FLOATS, projections, at).reinterpretAsInts();
            IntVector lastKept = IntVector.fromArray(INTS, ranks, ranks.length - TILE + lane);
            residual.blend(INFINITY_BITS, lastKept.lt(residual.and(-codewords).or(i / TILE)))
                    .reinterpretAsFloats()
                    .intoArray(projections, at);
        }
    }

    /** Inserts a codeword's key into the sorted ranks of each lane. */
    private static void rank(float[] projections, int codewords, int codeword, int[] ranks) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            IntVector key = FloatVector.fromArray(
                            FLOATS, projections, codeword * ProjectionKernels.SIZE + RESIDUAL + lane)
                    .reinterpretAsInts()
                    .and(-codewords)
                    .or(codeword);
            for (int at = lane; at < ranks.length; at += TILE) {
                IntVector held = IntVector.fromArray(INTS, ranks, at);
                held.min(key).intoArray(ranks, at);
                key = held.max(key);
            }
        }
    }

    @Override
    public void lowerMinima(
            float[] points, float[] projections, int slot, int[] byCodeword, int codeword, int[] bySymbol) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector re = FloatVector.fromArray(FLOATS, projections, slot + RE + lane);
            FloatVector im = FloatVector.fromArray(FLOATS, projections, slot + IM + lane);
            FloatVector energy = FloatVector.fromArray(FLOATS, projections, slot + ENERGY + lane);
            FloatVector residual = FloatVector.fromArray(FLOATS, projections, slot + RESIDUAL + lane);
            IntVector least = IntVector.broadcast(INTS, INFINITY_BITS);
            for (int part = 0, at = lane; part < points.length; part += 2, at += TILE) {
                FloatVector missRe = re.sub(points[part]);
                FloatVector missIm = im.sub(points[part + 1]);
                IntVector metric = missRe.mul(missRe)
                        .add(missIm.mul(missIm))
                        .mul(energy)
                        .add(residual)
                        .reinterpretAsInts();
                IntVector.fromArray(INTS, bySymbol, at).min(metric).intoArray(bySymbol, at);
                least = least.min(metric);
            }
            least.intoArray(byCodeword, codeword * TILE + lane);
        }
    }

    @Override
    public void lowerBitMinima(
            Geometry grid, float[] projections, int slot, int[] byCodeword, int codeword, int[] byBit) {
        squareMisses(grid.levelsPerUnit, grid.lastLevelRe + 1, projections, slot + RE, 0);
        squareMisses(grid.levelsPerUnit, grid.lastLevelIm + 1, projections, slot + IM, TILE);
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector.fromArray(FLOATS, misses, lane)
                    .add(FloatVector.fromArray(FLOATS, misses, TILE + lane))
                    .mul(FloatVector.fromArray(FLOATS, projections, slot + ENERGY + lane)
                            .mul(grid.squaredSpacing))
                    .add(FloatVector.fromArray(FLOATS, projections, slot + RESIDUAL + lane))
                    .reinterpretAsInts()
                    .intoArray(byCodeword, codeword * TILE + lane);
        }
        for (int axis = 0; axis < 2; axis++) {
            lowerAxis(grid, axis, projections, slot, byCodeword, codeword * TILE, byBit);
        }
    }

    private void squareMisses(float levelsPerUnit, int levels, float[] projections, int from, int to) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector.fromArray(FLOATS, projections, from + lane)
                    .mul(levelsPerUnit)
                    .intoArray(positions, to + lane);
            FloatVector folded = FloatVector.fromArray(FLOATS, positions, to + lane);
            for (int left = levels; left > 2; left >>= 1) {
                folded = FloatVector.broadcast(FLOATS, left * 0.25f).sub(folded.abs());
            }
            FloatVector miss = folded.abs().sub(levels > 1 ? 0.5f : 0);
            miss.mul(miss).intoArray(misses, to + lane);
        }
    }

    private void lowerAxis(
            Geometry grid, int axis, float[] projections, int slot, int[] leasts, int leastAt, int[] byBit) {
        float quarter = ((axis == 0 ? grid.lastLevelRe : grid.lastLevelIm) + 1) / 4f;
        for (int bit : grid.bitsOfAxis[axis]) {
            for (int lane = 0, at = 2 * bit * TILE; lane < TILE; lane += WIDTH, at += WIDTH) {
                FloatVector position = FloatVector.fromArray(FLOATS, positions, axis * TILE + lane);
                FloatVector reach = position.abs().add(0.5f);
                FloatVector rival = reach.mul(reach)
                        .add(FloatVector.fromArray(FLOATS, misses, (1 - axis) * TILE + lane))
                        .mul(FloatVector.fromArray(FLOATS, projections, slot + ENERGY + lane)
                                .mul(grid.squaredSpacing))
                        .add(FloatVector.fromArray(FLOATS, projections, slot + RESIDUAL + lane));
                FloatVector least =
                        IntVector.fromArray(INTS, leasts, leastAt + lane).reinterpretAsFloats();
                VectorMask<Float> isOne = position.lt(0);
                IntVector.fromArray(INTS, byBit, at)
                        .min(least.blend(rival, isOne).reinterpretAsInts())
                        .intoArray(byBit, at);
                IntVector.fromArray(INTS, byBit, at + TILE)
                        .min(rival.blend(least, isOne).reinterpretAsInts())
                        .intoArray(byBit, at + TILE);
                FloatVector.broadcast(FLOATS, quarter).sub(position.abs()).intoArray(positions, axis * TILE + lane);
            }
            quarter /= 2;
        }
    }

    @Override
    public void llrs(int[] minima, int firstRow, int rows, int mask, float scale, float[] out) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            IntVector zeroBits = IntVector.broadcast(INTS, INFINITY_BITS);
            IntVector oneBits = zeroBits;
            for (int row = 0; row < rows; row = (row + mask + 1) & ~mask) {
                zeroBits = zeroBits.min(IntVector.fromArray(INTS, minima, (firstRow + row) * TILE + lane));
                oneBits = oneBits.min(IntVector.fromArray(INTS, minima, (firstRow + row + mask) * TILE + lane));
            }
            FloatVector zero = zeroBits.reinterpretAsFloats();
            FloatVector one = oneBits.reinterpretAsFloats();
            FloatVector llr = one.sub(zero).mul(scale);
            // Comparing is much faster than min and max, which must mind NaN and the sign of zero.
            llr.blend(LARGEST_LLR, llr.compare(VectorOperators.GT, LARGEST_LLR))
                    .blend(-LARGEST_LLR, llr.lt(-LARGEST_LLR))
                    .blend(UNOPPOSED_LLR, one.eq(Float.POSITIVE_INFINITY))
                    .blend(-UNOPPOSED_LLR, zero.eq(Float.POSITIVE_INFINITY))
                    .intoArray(out, lane);
        }
    }
}

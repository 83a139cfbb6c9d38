package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.ENERGY;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.IM;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.RE;
import static org.scmlink.receiver.internal.detector.ProjectionKernels.RESIDUAL;

import java.util.Arrays;

final class ScalarDecisionKernels implements DecisionKernels {
    @Override
    public void sliceGrid(Geometry grid, float[] projections, int slot, int codeword, float[] best) {
        for (int lane = 0; lane < TILE; lane++) {
            float re = projections[slot + RE + lane] * grid.levelsPerUnit + grid.originRe;
            float im = projections[slot + IM + lane] * grid.levelsPerUnit + grid.originIm;
            float levelRe = nearestLevel(re, grid.lastLevelRe);
            float levelIm = nearestLevel(im, grid.lastLevelIm);
            float distance = ((re - levelRe) * (re - levelRe) + (im - levelIm) * (im - levelIm)) * grid.squaredSpacing;
            keepBetter(
                    metric(projections, slot + lane, distance),
                    levelRe * grid.row + levelIm,
                    codeword * grid.cells,
                    best,
                    lane);
        }
    }

    private static float nearestLevel(float position, int last) {
        int rounded = Float.floatToRawIntBits(position + ROUNDER);
        return Float.intBitsToFloat(Math.min(Math.max(rounded, ROUNDER_BITS), ROUNDER_BITS + last)) - ROUNDER;
    }

    @Override
    public void sliceCircle(Geometry circle, float[] projections, int slot, int codeword, float[] best) {
        float[] rotations = circle.rotations;
        for (int lane = 0; lane < TILE; lane++) {
            float x = projections[slot + RE + lane] * rotations[0] - projections[slot + IM + lane] * rotations[1];
            float y = projections[slot + RE + lane] * rotations[1] + projections[slot + IM + lane] * rotations[0];
            int cell = 0;
            for (int rotation = 2; rotation < rotations.length; rotation += 2) {
                cell = 2 * cell + (~Float.floatToRawIntBits(y) >>> 31);
                float folded = Math.abs(y);
                y = x * rotations[rotation + 1] - folded * rotations[rotation];
                x = x * rotations[rotation] + folded * rotations[rotation + 1];
            }
            keepBetter(
                    metric(projections, slot + lane, (x - 1) * (x - 1) + y * y),
                    cell,
                    codeword * circle.cells,
                    best,
                    lane);
        }
    }

    @Override
    public void slicePoints(Geometry constellation, float[] projections, int slot, int codeword, float[] best) {
        for (int lane = 0; lane < TILE; lane++) {
            for (int cell = 0; cell < constellation.cells; cell++) {
                float re = projections[slot + RE + lane] - constellation.points[2 * cell];
                float im = projections[slot + IM + lane] - constellation.points[2 * cell + 1];
                keepBetter(
                        metric(projections, slot + lane, re * re + im * im),
                        cell,
                        codeword * constellation.cells,
                        best,
                        lane);
            }
        }
    }

    private static float metric(float[] projections, int at, float squaredDistance) {
        return squaredDistance * projections[at + ENERGY] + projections[at + RESIDUAL];
    }

    private static void keepBetter(float metric, float cell, int firstChoice, float[] best, int lane) {
        if (metric < best[METRIC + lane]) {
            best[METRIC + lane] = metric;
            best[CHOICE + lane] = cell + (ROUNDER + firstChoice);
        }
    }

    @Override
    public void shortlist(float[] projections, int codewords, int[] ranks) {
        Arrays.fill(ranks, Integer.MAX_VALUE);
        for (int lane = 0; lane < TILE; lane++) {
            for (int codeword = 0; codeword < codewords; codeword++) {
                int key = rankKey(projections, codewords, codeword, lane);
                for (int at = lane; at < ranks.length; at += TILE) {
                    int held = ranks[at];
                    ranks[at] = Math.min(held, key);
                    key = Math.max(held, key);
                }
            }
            for (int codeword = 0; codeword < codewords; codeword++) {
                if (rankKey(projections, codewords, codeword, lane) > ranks[ranks.length - TILE + lane]) {
                    projections[codeword * ProjectionKernels.SIZE + RESIDUAL + lane] = Float.POSITIVE_INFINITY;
                }
            }
        }
    }

    /** The residual with the codeword's index in its lowest bits, so that no two tie. */
    private static int rankKey(float[] projections, int codewords, int codeword, int lane) {
        return (Float.floatToRawIntBits(projections[codeword * ProjectionKernels.SIZE + RESIDUAL + lane]) & -codewords)
                | codeword;
    }

    @Override
    public void lowerMinima(
            float[] points, float[] projections, int slot, int[] byCodeword, int codeword, int[] bySymbol) {
        for (int lane = 0; lane < TILE; lane++) {
            int least = INFINITY_BITS;
            for (int part = 0, at = lane; part < points.length; part += 2, at += TILE) {
                float re = projections[slot + RE + lane] - points[part];
                float im = projections[slot + IM + lane] - points[part + 1];
                int metric = Float.floatToRawIntBits(metric(projections, slot + lane, re * re + im * im));
                bySymbol[at] = Math.min(bySymbol[at], metric);
                least = Math.min(least, metric);
            }
            byCodeword[codeword * TILE + lane] = least;
        }
    }

    @Override
    public void lowerBitMinima(
            Geometry grid, float[] projections, int slot, int[] byCodeword, int codeword, int[] byBit) {
        for (int lane = 0; lane < TILE; lane++) {
            float re = projections[slot + RE + lane] * grid.levelsPerUnit;
            float im = projections[slot + IM + lane] * grid.levelsPerUnit;
            float missRe = miss(re, grid.lastLevelRe + 1);
            float missIm = miss(im, grid.lastLevelIm + 1);
            float energy = projections[slot + ENERGY + lane] * grid.squaredSpacing;
            float residual = projections[slot + RESIDUAL + lane];
            int least = Float.floatToRawIntBits((missRe * missRe + missIm * missIm) * energy + residual);
            byCodeword[codeword * TILE + lane] = least;
            for (int axis = 0; axis < 2; axis++) {
                float position = axis == 0 ? re : im;
                float across = axis == 0 ? missIm * missIm : missRe * missRe;
                float quarter = ((axis == 0 ? grid.lastLevelRe : grid.lastLevelIm) + 1) / 4f;
                for (int bit : grid.bitsOfAxis[axis]) {
                    float reach = Math.abs(position) + 0.5f;
                    int rival = Float.floatToRawIntBits((reach * reach + across) * energy + residual);
                    int at = 2 * bit * TILE + lane;
                    byBit[at] = Math.min(byBit[at], position < 0 ? rival : least);
                    byBit[at + TILE] = Math.min(byBit[at + TILE], position < 0 ? least : rival);
                    position = quarter - Math.abs(position);
                    quarter /= 2;
                }
            }
        }
    }

    /** How far a position, in spacings from the middle, lies from the nearest of some levels. */
    private static float miss(float position, int levels) {
        float folded = position;
        for (int left = levels; left > 2; left /= 2) {
            folded = left / 4f - Math.abs(folded);
        }
        return Math.abs(folded) - (levels > 1 ? 0.5f : 0);
    }

    @Override
    public void llrs(int[] minima, int firstRow, int rows, int mask, float scale, float[] out) {
        for (int lane = 0; lane < TILE; lane++) {
            int zero = INFINITY_BITS;
            int one = INFINITY_BITS;
            for (int row = 0; row < rows; row = (row + mask + 1) & ~mask) {
                zero = Math.min(zero, minima[(firstRow + row) * TILE + lane]);
                one = Math.min(one, minima[(firstRow + row + mask) * TILE + lane]);
            }
            float llr = Math.max(
                    Math.min((Float.intBitsToFloat(one) - Float.intBitsToFloat(zero)) * scale, LARGEST_LLR),
                    -LARGEST_LLR);
            out[lane] = zero == INFINITY_BITS ? -UNOPPOSED_LLR : one == INFINITY_BITS ? UNOPPOSED_LLR : llr;
        }
    }
}

package org.scmlink.link.internal.precoding;

import org.scmlink.internal.linear.Cholesky;
import org.scmlink.internal.linear.Gram;

/**
 * Selects the antennas whose two nearest labels arrive furthest apart. It is the EDAS of Rajashekar, Hari and Hanzo, "Antenna
 * Selection in Spatial Modulation Systems" (2013), by a search of all subsets in lexicographic order.
 */
final class DistanceSelection extends PrecoderRule.Single {
    static final int MOST_SUBSETS = 100_000;

    /** Two subsets often share their nearest pair, and rounding must not decide between them. */
    private static final double TIE = 1 + 1e-9;

    /** Most subsets have lost by then, and are spared the work of a bound. */
    private static final int FORMS_BEFORE_BOUND = 64;

    private final Cholesky root;
    private final Differences differences;
    private final double[] gram;
    private final int[] subset;
    private final int[] best;

    DistanceSelection(Shape shape, Differences differences) {
        super(shape);
        this.differences = differences;
        gram = new double[2 * shape.antennas() * shape.antennas()];
        subset = new int[shape.layers()];
        best = subset.clone();
        root = new Cholesky(subset.length);
    }

    @Override
    void chooseOne(float[] channels, int from, float[] precoders, int to) {
        Gram.ofColumns(channels, from, shape.rows(), shape.antennas(), gram);
        for (int layer = 0; layer < subset.length; layer++) {
            subset[layer] = layer;
        }
        double toBeat = Double.NEGATIVE_INFINITY;
        do {
            double least = leastDistance(toBeat);
            if (least > toBeat) {
                toBeat = TIE * Math.max(0, least);
                System.arraycopy(subset, 0, best, 0, best.length);
            }
        } while (advance());
        for (int layer = 0; layer < best.length; layer++) {
            precoders[to + 2 * (best[layer] * best.length + layer)] = 1;
        }
    }

    /** It stops as soon as the subset has lost, or the remaining differences are too long to arrive any nearer. */
    private double leastDistance(double toBeat) {
        int[] layers = differences.layers;
        double least = Double.POSITIVE_INFINITY;
        double leastGain = 0;
        for (int form = 0, at = 0; form < differences.ends.length && least > toBeat; form++) {
            leastGain = form == FORMS_BEFORE_BOUND ? leastGain() : leastGain;
            if (leastGain * differences.squaredLengths[form] > least) {
                break;
            }
            double distance = 0;
            for (; at < 2 * differences.ends[form]; at += 2) {
                int entry = 2 * (subset[layers[at]] * shape.antennas() + subset[layers[at + 1]]);
                distance += differences.weights[at] * gram[entry] + differences.weights[at + 1] * gram[entry + 1];
            }
            least = distance < least ? distance : least;
        }
        return least;
    }

    /** One over the trace of the inverse, which lies below the least eigenvalue of the subset's R. */
    private double leastGain() {
        for (int row = 0; row < subset.length; row++) {
            for (int column = 0; column <= row; column++) {
                System.arraycopy(
                        gram,
                        2 * (subset[row] * shape.antennas() + subset[column]),
                        root.matrix,
                        root.at(row, column),
                        2);
            }
        }
        root.factor();
        double trace = 0;
        for (double part : root.inverseRoot) {
            trace += part * part;
        }
        return 1 / (TIE * trace);
    }

    private boolean advance() {
        int moved = subset.length - 1;
        while (moved >= 0 && subset[moved] == shape.antennas() - subset.length + moved) {
            moved--;
        }
        if (moved < 0) {
            return false;
        }
        for (int next = subset[moved] + 1; moved < subset.length; moved++, next++) {
            subset[moved] = next;
        }
        return true;
    }
}

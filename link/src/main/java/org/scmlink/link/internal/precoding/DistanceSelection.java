package org.scmlink.link.internal.precoding;

import org.scmlink.internal.linear.Gram;

/**
 * Selects the antennas whose two nearest labels arrive furthest apart. It is the EDAS of Rajashekar, Hari and Hanzo, "Antenna
 * Selection in Spatial Modulation Systems" (2013), by a search of all subsets in lexicographic order.
 */
final class DistanceSelection extends PrecoderRule.Single {
    static final int MOST_SUBSETS = 100_000;

    /** Two subsets often share their nearest pair, and rounding must not decide between them. */
    private static final double TIE = 1 + 1e-9;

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

    /** It stops as soon as the subset has lost. */
    private double leastDistance(double toBeat) {
        int[] layers = differences.layers;
        double least = Double.POSITIVE_INFINITY;
        for (int form = 0, at = 0; form < differences.ends.length && least > toBeat; form++) {
            double distance = 0;
            for (; at < 2 * differences.ends[form]; at += 2) {
                int entry = 2 * (subset[layers[at]] * shape.antennas() + subset[layers[at + 1]]);
                distance += differences.weights[at] * gram[entry] + differences.weights[at + 1] * gram[entry + 1];
            }
            least = distance < least ? distance : least;
        }
        return least;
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

package org.scmlink.receiver.internal.detector;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Exact ML for V-BLAST, by a depth-first search that takes the nearest branch first. For LLRs, the same search also keeps the
 * best rival of each bit, and enters a branch only if it could still improve on one.
 */
final class SphereDetector implements TileDetector {
    static final DetectorKind KIND = DetectorKind.of("sphere", (values, alphabet) -> new Exact())
            .with(DetectorKind.Ability.LLRS, DetectorKind.Ability.LONG_LABELS, DetectorKind.Ability.TREE_SEARCH)
            .unless(SearchTree::obstacle);

    /** The most nodes that one search expands: twice the labels that ml would try at its limit. */
    static final int MOST_NODES = 1 << 21;

    private final SearchTree tree;
    private final int rxAntennas;
    private final double variance;
    private final int[] path;
    private final int[] best;
    private final double[][] branches;

    /** For each level and bit, the least metric of a label whose bit differs from the best one's. */
    private final double[][] rivals;

    /** For each level, the largest of those from there down. */
    private final double[] worstBelow;

    private double bestMetric;
    private boolean isSoft;
    private int nodes;

    private record Exact() implements Detection {
        @Override
        public TileDetector open(Link link) {
            return new SphereDetector(link);
        }

        @Override
        public boolean isMaximumLikelihood() {
            return true;
        }
    }

    private SphereDetector(Detection.Link link) {
        tree = new SearchTree(link);
        variance = link.softVariance();
        path = new int[tree.levels];
        best = new int[tree.levels];
        branches = IntStream.range(0, tree.levels)
                .mapToObj(level -> new double[tree.branches(level)])
                .toArray(double[][]::new);
        rivals = tree.newRivals();
        worstBelow = new double[tree.levels + 1];
        rxAntennas = link.rxAntennas();
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices h = channel.perUse(start, count);
        isSoft = out.isSoft();
        for (int use = start; use < start + count; use++) {
            if (out.pilots.covers(use, 1)) {
                continue;
            }
            tree.load(h, use - start, received, Tiles.position(rxAntennas, 0, use));
            bestMetric = Double.POSITIVE_INFINITY;
            nodes = 0;
            Arrays.fill(worstBelow, 0, tree.levels, bestMetric);
            for (int level = 0; isSoft && level < tree.levels; level++) {
                Arrays.fill(rivals[level], bestMetric);
            }
            search();
            out.searchesCut += nodes > MOST_NODES ? 1 : 0;
            for (int level = 0; isSoft && level < tree.levels; level++) {
                for (int bit = 0; bit < rivals[level].length; bit++) {
                    rivals[level][bit] = (rivals[level][bit] - bestMetric) / variance;
                }
            }
            tree.write(best, rivals, out, use);
        }
    }

    private void search() {
        tree.expand(0, path, 0, branches[0]);
        for (int level = 0; level >= 0 && nodes <= MOST_NODES; ) {
            double[] metrics = branches[level];
            int nearest = least(metrics);
            double metric = metrics[nearest];
            metrics[nearest] = Double.POSITIVE_INFINITY;
            path[level] = nearest;
            if (!(metric < (isSoft ? worstBelow[0] : bestMetric))) {
                level--;
            } else if (level == tree.levels - 1) {
                reachLeaf(metric);
                // No sibling of the nearest leaf can be better.
                level -= isSoft ? 0 : 1;
            } else if (!isSoft || mayImprove(level, metric)) {
                level++;
                nodes++;
                tree.expand(level, path, metric, branches[level]);
            }
        }
    }

    /** Finds the place of the least metric without a branch, which would often be guessed wrong. The place rides in the metric's last bits. */
    private static int least(double[] metrics) {
        int places = metrics.length - 1;
        long least = Long.MAX_VALUE;
        for (int branch = 0; branch < metrics.length; branch++) {
            long lead = ((Double.doubleToRawLongBits(metrics[branch]) & Long.MAX_VALUE & ~places) | branch) - least;
            least += lead & (lead >> 63);
        }
        return (int) least & places;
    }

    private boolean mayImprove(int level, double metric) {
        if (metric < bestMetric || metric < worstBelow[level + 1]) {
            return true;
        }
        for (int above = 0; above <= level; above++) {
            for (int other = path[above] ^ best[above]; other != 0; other &= other - 1) {
                if (metric < rivals[above][Integer.numberOfTrailingZeros(other)]) {
                    return true;
                }
            }
        }
        return false;
    }

    private void reachLeaf(double metric) {
        double loser = Math.max(metric, bestMetric);
        double clip = Math.min(metric, bestMetric) + SearchTree.MOST_LLR * variance;
        for (int level = tree.levels - 1; isSoft && level >= 0; level--) {
            worstBelow[level] = worstBelow[level + 1];
            for (int bit = 0; bit < rivals[level].length; bit++) {
                boolean differs = (((path[level] ^ best[level]) >>> bit) & 1) == 1;
                rivals[level][bit] = Math.min(
                        clip,
                        differs && (metric < bestMetric || loser < rivals[level][bit]) ? loser : rivals[level][bit]);
                worstBelow[level] = Math.max(worstBelow[level], rivals[level][bit]);
            }
        }
        if (metric < bestMetric) {
            bestMetric = metric;
            System.arraycopy(path, 0, best, 0, path.length);
        }
    }
}

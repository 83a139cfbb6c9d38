package org.scmlink.receiver.internal.detector;

import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Searches V-BLAST's tree level by level, and keeps the best few paths at each. Its work is fixed, and it is not exact. */
final class KBestDetector implements TileDetector {
    private static final int USUAL_CANDIDATES = 16;
    private static final double LEAST_UNOPPOSED_LLR = 3;

    static final DetectorKind KIND = DetectorKind.of(
                    "k-best",
                    (values, alphabet) -> new Survivors(
                            Suboptimal.CANDIDATES.readOr(values, USUAL_CANDIDATES, Suboptimal.CANDIDATES.most())),
                    Suboptimal.CANDIDATES)
            .with(
                    DetectorKind.Ability.LLRS,
                    DetectorKind.Ability.COARSE_LLRS,
                    DetectorKind.Ability.LONG_LABELS,
                    DetectorKind.Ability.TREE_SEARCH)
            .unless(SearchTree::obstacle);

    private final SearchTree tree;
    private final int rxAntennas;
    private final double variance;
    private final double[] branches;
    private final double[][] rivals;

    /** The kept paths by rising metric. */
    private final double[] metrics;

    private int[][] paths;
    private int[][] nextPaths;

    /** The best children so far by rising metric, each as its parent times {@link #branches} plus its branch. */
    private final double[] childMetrics;

    private final int[] children;

    private record Survivors(int count) implements Detection {
        @Override
        public TileDetector open(Link link) {
            return new KBestDetector(link, count);
        }

        @Override
        public String describe(Key key, Object value, Terms terms) {
            return terms.either(key.describe(value), "K = " + value);
        }
    }

    private KBestDetector(Detection.Link link, int candidates) {
        tree = new SearchTree(link);
        rxAntennas = link.rxAntennas();
        variance = link.softVariance();
        branches = new double[tree.branches(0)];
        rivals = tree.newRivals();
        metrics = new double[candidates];
        paths = new int[candidates][tree.levels];
        nextPaths = new int[candidates][tree.levels];
        childMetrics = new double[candidates];
        children = new int[candidates];
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices h = channel.perUse(start, count);
        for (int use = start; use < start + count; use++) {
            if (!out.pilots.covers(use, 1)) {
                tree.load(h, use - start, received, Tiles.position(rxAntennas, 0, use));
                metrics[0] = 0;
                int kept = 1;
                for (int level = 0; level < tree.levels; level++) {
                    kept = descend(level, kept);
                }
                if (out.isSoft()) {
                    findRivals(kept);
                }
                tree.write(paths[0], rivals, out, use);
            }
        }
    }

    /** Returns how many paths it keeps. */
    private int descend(int level, int parents) {
        int kept = 0;
        for (int parent = 0; parent < parents; parent++) {
            tree.expand(level, paths[parent], metrics[parent], branches);
            for (int branch = 0; branch < tree.branches(level); branch++) {
                if (kept < children.length || branches[branch] < childMetrics[kept - 1]) {
                    kept = Math.min(kept + 1, children.length);
                    int at = kept - 1;
                    for (; at > 0 && childMetrics[at - 1] > branches[branch]; at--) {
                        childMetrics[at] = childMetrics[at - 1];
                        children[at] = children[at - 1];
                    }
                    childMetrics[at] = branches[branch];
                    children[at] = parent * branches.length + branch;
                }
            }
        }
        for (int child = 0; child < kept; child++) {
            System.arraycopy(paths[children[child] / branches.length], 0, nextPaths[child], 0, level);
            nextPaths[child][level] = children[child] % branches.length;
            metrics[child] = childMetrics[child];
        }
        int[][] free = paths;
        paths = nextPaths;
        nextPaths = free;
        return kept;
    }

    /** A bit without a rival is taken to have one just past the list, but is never surer than the clip. */
    private void findRivals(int kept) {
        for (int level = 0; level < tree.levels; level++) {
            for (int bit = 0; bit < rivals[level].length; bit++) {
                int rival = 1;
                while (rival < kept && (((paths[rival][level] ^ paths[0][level]) >>> bit) & 1) == 0) {
                    rival++;
                }
                double gap = (metrics[Math.min(rival, kept - 1)] - metrics[0]) / variance;
                rivals[level][bit] = rival < kept ? gap : Math.max(LEAST_UNOPPOSED_LLR, gap);
            }
        }
    }
}

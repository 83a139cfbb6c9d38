package org.scmlink.analysis.internal.sweep;

import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;

/** Guesses how much of a sweep is left: along the SNR each point needs more uses, and curves cost about alike. */
final class Forecast {
    private static final double GROWTH_PER_POINT = 2.5;

    private final long maxUses;
    private final double growth;
    private final int curves;
    private int curvesDone;
    private double earlierCurveUses;
    private double curveUses;

    Forecast(Grid grid, boolean errorsGetRarer, long maxUses) {
        this.maxUses = maxUses;
        growth = errorsGetRarer ? GROWTH_PER_POINT : 1;
        curves = grid.curves().size();
    }

    void pointDone(Counts counts) {
        curveUses += counts.get(Count.USES);
    }

    void curveDone() {
        curvesDone++;
        earlierCurveUses += curveUses;
        curveUses = 0;
    }

    void report(
            Point point,
            long uses,
            double expectedUses,
            int pointsLeft,
            double usesPerSecond,
            Sweep.Listener listener) {
        double next = expectedUses;
        double thisCurve = curveUses + next;
        int unseen = pointsLeft;
        for (; unseen > 0 && growth > 1 && next < maxUses; unseen--) {
            next = Math.min((double) maxUses, next * growth);
            thisCurve += next;
        }
        thisCurve += unseen * next;
        double total = (earlierCurveUses + thisCurve) / (curvesDone + 1) * curves;
        double done = earlierCurveUses + curveUses + uses;
        listener.onProgress(point, Math.min(1, done / total), Math.max(0, total - done) / usesPerSecond);
    }
}

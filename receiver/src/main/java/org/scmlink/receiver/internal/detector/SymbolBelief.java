package org.scmlink.receiver.internal.detector;

import org.scmlink.internal.alphabet.Constellation;

/** What an estimate in Gaussian noise says of one symbol: the nearest point, and the mean and variance over all. Not thread-safe. */
final class SymbolBelief {
    /** On a grid, levels further from the nearest than this are passed over. */
    private static final int NEIGHBOURS = 3;

    double meanRe;
    double meanIm;
    double variance;

    private final Constellation symbols;
    private final Geometry geometry;
    private final boolean isGrid;

    SymbolBelief(Constellation symbols) {
        this.symbols = symbols;
        geometry = new Geometry(symbols);
        isGrid = symbols.layout() instanceof Constellation.Grid;
    }

    int nearest(double re, double im) {
        if (isGrid) {
            return geometry.symbolOfCell[
                    level(re, geometry.originRe, geometry.lastLevelRe) * geometry.row
                            + level(im, geometry.originIm, geometry.lastLevelIm)];
        }
        int best = 0;
        for (int symbol = 1; symbol < symbols.size(); symbol++) {
            best = distance(symbol, re, im) < distance(best, re, im) ? symbol : best;
        }
        return best;
    }

    private int level(double part, float origin, int last) {
        return Math.max(0, Math.min(last, (int) Math.rint(part * geometry.levelsPerUnit + origin)));
    }

    private double distance(int symbol, double re, double im) {
        return (symbols.re(symbol) - re) * (symbols.re(symbol) - re)
                + (symbols.im(symbol) - im) * (symbols.im(symbol) - im);
    }

    void weigh(double re, double im, double sinr) {
        variance = 0;
        if (isGrid) {
            meanRe = weighAxis(re, geometry.originRe, geometry.lastLevelRe, sinr);
            meanIm = weighAxis(im, geometry.originIm, geometry.lastLevelIm, sinr);
            return;
        }
        double least = distance(nearest(re, im), re, im);
        double total = 0;
        meanRe = 0;
        meanIm = 0;
        for (int symbol = 0; symbol < symbols.size(); symbol++) {
            double weight = decay(sinr * (distance(symbol, re, im) - least));
            total += weight;
            meanRe += weight * symbols.re(symbol);
            meanIm += weight * symbols.im(symbol);
            variance += weight * distance(symbol, 0, 0);
        }
        meanRe /= total;
        meanIm /= total;
        variance = Math.max(0, variance / total - meanRe * meanRe - meanIm * meanIm);
    }

    /** Returns the mean, and adds to the variance. */
    private double weighAxis(double part, float origin, int last, double sinr) {
        int nearest = level(part, origin, last);
        double miss = part * geometry.levelsPerUnit + origin - nearest;
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int step = Math.max(-NEIGHBOURS, -nearest); step <= Math.min(NEIGHBOURS, last - nearest); step++) {
            double weight = decay(sinr * geometry.squaredSpacing * step * (step - 2 * miss));
            total += weight;
            sum += weight * step;
            squares += weight * step * step;
        }
        variance += (squares / total - sum * sum / total / total) * geometry.squaredSpacing;
        return (nearest + sum / total - origin) / geometry.levelsPerUnit;
    }

    /** {@code exp(−x)} as {@code (1 − x/32)^32}, which is quick and has the same bits on every machine. */
    private static double decay(double x) {
        double power = Math.max(0, 1 - x / 32);
        for (int squaring = 0; squaring < 5; squaring++) {
            power *= power;
        }
        return power;
    }
}

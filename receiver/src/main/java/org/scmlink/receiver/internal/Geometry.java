package org.scmlink.receiver.internal;

import org.scmlink.internal.signal.Modulation;

/** What slicing needs to know of a constellation. A slicer names a point by a cell number below {@link #CELLS}. */
final class Geometry {
    static final int CELLS = 256;

    /** On a grid, a cell is its in-phase level times this, plus its quadrature level. */
    static final int ROW = 16;

    /** The real and imaginary part of each symbol. */
    final float[] points;

    final int[] symbolOfCell = new int[CELLS];
    final boolean circular;

    final float levelsPerUnit;
    final float squaredSpacing;

    /** Where the origin lies, in levels from the lowest. */
    final float originRe;

    final float originIm;
    final int lastLevelRe;
    final int lastLevelIm;

    /** On a circle, the cosine and sine of the turn before the first fold and after each fold. */
    final float[] turns;

    Geometry(Modulation modulation) {
        circular = modulation.isCircular();
        double spacing = modulation.spacing();
        levelsPerUnit = (float) (1 / spacing);
        squaredSpacing = (float) (spacing * spacing);
        lastLevelRe = modulation.inPhaseLevels() - 1;
        lastLevelIm = modulation.quadratureLevels() - 1;
        originRe = modulation == Modulation.NONE ? -1 : lastLevelRe / 2f;
        originIm = lastLevelIm / 2f;
        points = new float[2 * modulation.size()];
        for (int symbol = 0; symbol < modulation.size(); symbol++) {
            points[2 * symbol] = (float) modulation.re(symbol);
            points[2 * symbol + 1] = (float) modulation.im(symbol);
            int levelRe = Math.round(points[2 * symbol] * levelsPerUnit + originRe);
            int levelIm = Math.round(points[2 * symbol + 1] * levelsPerUnit + originIm);
            symbolOfCell[circular ? symbol : levelRe * ROW + levelIm] = symbol;
        }
        turns = new float[2 * (modulation.bits() + 1)];
        for (int fold = 0; fold <= modulation.bits(); fold++) {
            double angle = fold == 0 ? Math.PI / modulation.size() - Math.PI : Math.PI / (1 << fold);
            turns[2 * fold] = (float) StrictMath.cos(angle);
            turns[2 * fold + 1] = (float) StrictMath.sin(angle);
        }
    }
}

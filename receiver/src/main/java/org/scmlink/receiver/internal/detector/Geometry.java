package org.scmlink.receiver.internal.detector;

import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Constellation;

/** What slicing needs to know of a constellation. A slicer names a point by a cell number below the number of points. */
final class Geometry {
    /** The real and imaginary part of each symbol. */
    final float[] points;

    final int cells;
    final int[] symbolOfCell;

    /** On a grid, a cell is its in-phase level times this, plus its quadrature level. */
    final int row;

    final float levelsPerUnit;
    final float squaredSpacing;

    /** Where the origin lies, in levels from the lowest. */
    final float originRe;

    final float originIm;
    final int lastLevelRe;
    final int lastLevelIm;

    /** On a grid, the bits of a symbol that choose its in-phase and its quadrature level, each from the sign down. */
    final int[][] bitsOfAxis;

    /** On a circle, the cosine and sine of the rotation before the first fold and after each fold. */
    final float[] rotations;

    Geometry(Constellation symbols) {
        Constellation.Grid grid =
                symbols.layout() instanceof Constellation.Grid given ? given : new Constellation.Grid(1, 1, 1);
        cells = symbols.size();
        row = grid.quadratureLevels();
        levelsPerUnit = (float) (1 / grid.spacing());
        squaredSpacing = (float) (grid.spacing() * grid.spacing());
        lastLevelRe = grid.inPhaseLevels() - 1;
        lastLevelIm = grid.quadratureLevels() - 1;
        originRe = cells == 1 ? (float) -symbols.re(0) : lastLevelRe / 2f;
        originIm = lastLevelIm / 2f;
        points = new float[2 * cells];
        symbolOfCell = new int[cells];
        for (int symbol = 0; symbol < cells; symbol++) {
            points[2 * symbol] = (float) symbols.re(symbol);
            points[2 * symbol + 1] = (float) symbols.im(symbol);
            int levelRe = Math.round(points[2 * symbol] * levelsPerUnit + originRe);
            int levelIm = Math.round(points[2 * symbol + 1] * levelsPerUnit + originIm);
            symbolOfCell[symbols.layout() instanceof Constellation.Grid ? levelRe * row + levelIm : symbol] = symbol;
        }
        bitsOfAxis = IntStream.range(0, 2)
                .mapToObj(axis -> IntStream.iterate(symbols.bits() - 1, bit -> bit >= 0, bit -> bit - 1)
                        .filter(bit -> points[axis] != points[(2 << bit) + axis])
                        .toArray())
                .toArray(int[][]::new);
        rotations = new float[2 * (symbols.bits() + 1)];
        for (int fold = 0; fold <= symbols.bits(); fold++) {
            double angle = fold == 0 ? Math.PI / cells - Math.PI : Math.PI / (1 << fold);
            rotations[2 * fold] = (float) StrictMath.cos(angle);
            rotations[2 * fold + 1] = (float) StrictMath.sin(angle);
        }
    }
}

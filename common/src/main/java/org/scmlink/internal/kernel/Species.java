package org.scmlink.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.scmlink.internal.tile.Tiles;

/**
 * The vector shapes of all kernels. Load this class only after {@link Kernels#useVector} said yes. Kernels pass vectors to
 * no method of ours: the JIT stops inlining in large methods, and would then box every vector.
 */
public final class Species {
    public static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    public static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
    public static final int WIDTH = FLOATS.length();

    /**
     * Kernels check a row's index against this. The JIT then knows that adding a small constant cannot overflow, and makes
     * the constant part of the address, which saves three instructions on each load and store.
     */
    public static final int ROW_LIMIT = Integer.MAX_VALUE - 8 * Tiles.TILE;

    private Species() {}

    static boolean areWideEnough() {
        return WIDTH >= 4;
    }
}

package org.scmlink.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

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

    private Species() {}

    static boolean areWideEnough() {
        return WIDTH >= 4;
    }
}

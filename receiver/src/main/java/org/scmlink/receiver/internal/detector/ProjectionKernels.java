package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.internal.tile.Tiles;

/**
 * Projects a tile of received vectors r onto one codeword's {@code t = u / sqrt(weight)}, where u sums the active columns
 * of H. A projection is four rows: {@code ‖t‖²}, the equalised symbol {@code a = t†r / ‖t‖²}, and the residual
 * {@code ‖r − t a‖²}. Then {@code ‖r − t s‖² = residual + energy · |a − s|²} for any symbol s.
 */
abstract class ProjectionKernels {
    static final int ENERGY = ORIGIN;
    static final int RE = ENERGY + TILE;
    static final int IM = RE + TILE;
    static final int RESIDUAL = IM + TILE;

    /** Floats in a projection. */
    static final int SIZE = 4 * TILE;

    /** Keeps a channel of all zeros from dividing by zero. */
    static final float LEAST_ENERGY = 1e-30f;

    /** Up to this SNR over all receive antennas, noise is hundreds of times the rounding of the quick residual. */
    private static final double QUICK_SNR_DB = 45;

    final int antennas;

    /**
     * Whether to sum the residual over the antennas. The quick form, {@code ‖r‖² − ‖t a‖²}, cancels: where noise does not
     * drown its rounding, it would put an error floor near 1e-5 on a link with one receive antenna.
     */
    final boolean careful;

    /** The tile last passed to {@link #receive}, and its {@code ‖r‖²}. */
    final float[] r;

    final float[] power = Tiles.allocate(1, TILE);

    ProjectionKernels(int antennas, boolean careful) {
        this.antennas = antennas;
        this.careful = careful;
        r = Tiles.allocate(antennas, TILE);
    }

    static ProjectionKernels of(Detection.Link link) {
        int rx = link.rxAntennas();
        boolean careful = link.receivedSnrDb() + 10 * StrictMath.log10(rx) > QUICK_SNR_DB;
        return link.vector() ? new VectorProjectionKernels(rx, careful) : new ScalarProjectionKernels(rx, careful);
    }

    /** {@code rest[to…] = first[at…] − h[column…] · (re + j im)}. */
    abstract void cancel(float[] first, int at, float[] h, int column, float re, float im, float[] rest, int to);

    /** Takes in the tile to project. */
    abstract void receive(float[] received, int offset);

    /** {@code sum = first[at…] + h[b…]}. */
    abstract void add(float[] first, int at, float[] h, int b, float[] sum);

    /** {@code sum = first[at…] + h[b…] + h[c…]}. */
    abstract void add(float[] first, int at, float[] h, int b, int c, float[] sum);

    /** Where each use has its own u, laid out as a tile. */
    abstract void project(float[] u, int uOffset, int weight, float[] out, int slot);

    /** The quick form for {@code u = first[at…] + h[b…] + h[c…]}, which saves storing that last sum. */
    abstract void addAndProject(float[] first, int at, float[] h, int b, int c, int weight, float[] out, int slot);

    /** Where all uses share one u, given as the real and imaginary part of each antenna. */
    abstract void projectShared(float[] u, int uOffset, int weight, float[] out, int slot);
}

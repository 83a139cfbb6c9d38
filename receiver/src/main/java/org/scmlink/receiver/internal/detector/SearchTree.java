package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * The tree of V-BLAST's labels for one use, from a sorted QR decomposition of Ĥ, so that the strongest stream comes first. A
 * level decides one axis of a stream's symbol on a grid, and the whole symbol otherwise. Not thread-safe.
 */
final class SearchTree {
    /** An LLR is clipped at this size, which the search then need not look past. */
    static final double MOST_LLR = 10;

    final int levels;

    private final int tx;
    private final int rx;
    private final int symbolBits;
    private final int intsPerLabel;

    /** Those of one stream. */
    private final Axis[] axes;

    /** The columns of Ĥ, and then r; they are made orthogonal in place. */
    private final double[][] columns;

    /** For each column, and last for r, its real and imaginary part along each orthogonal one. */
    private final double[][] factor;

    private final double[] energies;
    private final int[] streams;

    /** The branches of a level: the bits that each sets in the symbol, and its point. */
    private static final class Axis {
        final int mask;
        final boolean hasRe;
        final boolean hasIm;
        final int[] bits;
        final double[] re;
        final double[] im;

        Axis(Constellation symbols, int mask, boolean hasRe, boolean hasIm, double norm) {
            this.mask = mask;
            this.hasRe = hasRe;
            this.hasIm = hasIm;
            bits = IntStream.range(0, 1 << Integer.bitCount(mask))
                    .map(branch -> Labels.deposit(branch, mask))
                    .toArray();
            re = Arrays.stream(bits)
                    .mapToDouble(symbol -> hasRe ? symbols.re(symbol) / norm : 0)
                    .toArray();
            im = Arrays.stream(bits)
                    .mapToDouble(symbol -> hasIm ? symbols.im(symbol) / norm : 0)
                    .toArray();
        }
    }

    static Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
        return alphabet.streams().isEmpty()
                ? Optional.of("searches the streams of scheme.type=vblast, which " + alphabet.name()
                        + " does not have; use ml")
                : rxAntennas < alphabet.layers()
                        ? Optional.of("needs at least as many receive as transmit antennas; use ml or mmse")
                        : Optional.empty();
    }

    SearchTree(Detection.Link link) {
        Constellation symbols = link.alphabet().streams().orElseThrow();
        tx = link.alphabet().layers();
        rx = link.rxAntennas();
        symbolBits = symbols.bits();
        intsPerLabel = link.alphabet().intsPerLabel();
        int all = symbols.size() - 1;
        int quadrature = (0x55555555 << (symbolBits % 2)) & all;
        double norm = Math.sqrt(tx);
        axes = symbols.layout() instanceof Constellation.Grid
                ? new Axis[] {
                    new Axis(symbols, all & ~quadrature, true, false, norm),
                    new Axis(symbols, quadrature, false, true, norm)
                }
                : new Axis[] {new Axis(symbols, all, true, true, norm)};
        levels = tx * axes.length;
        columns = new double[tx + 1][2 * rx];
        factor = new double[tx + 1][2 * tx];
        energies = new double[tx];
        streams = new int[tx];
    }

    private Axis axis(int level) {
        return axes[level & (axes.length - 1)];
    }

    private int column(int level) {
        return tx - 1 - (level >> (axes.length - 1));
    }

    int branches(int level) {
        return axis(level).bits.length;
    }

    /** The bits of a branch's number, each of which is a bit of the label. */
    int bits(int level) {
        return Integer.bitCount(axis(level).mask);
    }

    /** Where among a label's LLRs a bit of a branch's number stands, counted from its lowest. */
    int place(int level, int bit) {
        return (streams[column(level)] + 1) * symbolBits
                - 1
                - Integer.numberOfTrailingZeros(axis(level).bits[1 << bit]);
    }

    /** Takes one lane of a tile of Ĥ, and the samples that start at a position. */
    void load(Estimator.Matrices h, int lane, float[] received, int position) {
        for (int m = 0; m <= tx; m++) {
            float[] from = m < tx ? h.values : received;
            int at = m < tx ? h.offset + m * rx * Tiles.STREAM + lane : position;
            for (int part = 0; part < 2 * rx; part++) {
                columns[m][part] = from[at + part * TILE];
            }
        }
        for (int m = 0; m < tx; m++) {
            streams[m] = m;
            energies[m] = energy(columns[m]);
        }
        for (int pivot = 0; pivot < tx; pivot++) {
            moveWeakestTo(pivot);
            double length = Math.sqrt(energy(columns[pivot]));
            factor[pivot][2 * pivot] = length;
            for (int other = pivot + 1; other <= tx; other++) {
                eliminate(pivot, other, length == 0 ? 0 : 1 / length);
            }
        }
    }

    private static double energy(double[] column) {
        double sum = 0;
        for (double part : column) {
            sum += part * part;
        }
        return sum;
    }

    private void moveWeakestTo(int pivot) {
        int weakest = pivot;
        for (int m = pivot + 1; m < tx; m++) {
            weakest = energies[m] < energies[weakest] ? m : weakest;
        }
        swap(columns, pivot, weakest);
        swap(factor, pivot, weakest);
        energies[weakest] = energies[pivot];
        int stream = streams[pivot];
        streams[pivot] = streams[weakest];
        streams[weakest] = stream;
    }

    private static void swap(double[][] rows, int first, int second) {
        double[] held = rows[first];
        rows[first] = rows[second];
        rows[second] = held;
    }

    private void eliminate(int pivot, int other, double perLength) {
        double[] q = columns[pivot];
        double[] v = columns[other];
        double re = 0;
        double im = 0;
        for (int at = 0; at < q.length; at += 2) {
            re += q[at] * v[at] + q[at + 1] * v[at + 1];
            im += q[at] * v[at + 1] - q[at + 1] * v[at];
        }
        re *= perLength;
        im *= perLength;
        factor[other][2 * pivot] = re;
        factor[other][2 * pivot + 1] = im;
        if (other < tx) {
            energies[other] -= re * re + im * im;
        }
        re *= perLength;
        im *= perLength;
        for (int at = 0; at < q.length; at += 2) {
            v[at] -= q[at] * re - q[at + 1] * im;
            v[at + 1] -= q[at] * im + q[at + 1] * re;
        }
    }

    /** Writes the metric of each branch at a level, below a path that has {@code metric} so far. */
    void expand(int level, int[] path, double metric, double[] out) {
        int row = 2 * column(level);
        double re = factor[tx][row];
        double im = factor[tx][row + 1];
        double[] symbolRe = axes[0].re;
        double[] symbolIm = axes[axes.length - 1].im;
        for (int column = tx - 1, above = 0; 2 * column > row; column--, above += axes.length) {
            double[] weight = factor[column];
            double x = symbolRe[path[above]];
            double y = symbolIm[path[above + axes.length - 1]];
            re -= weight[row] * x - weight[row + 1] * y;
            im -= weight[row] * y + weight[row + 1] * x;
        }
        Axis axis = axis(level);
        double length = factor[row / 2][row];
        re = axis.hasRe ? re : 0;
        im = axis.hasIm ? im : 0;
        for (int branch = 0; branch < axis.bits.length; branch++) {
            double missRe = re - length * axis.re[branch];
            double missIm = im - length * axis.im[branch];
            out[branch] = metric + missRe * missRe + missIm * missIm;
        }
    }

    /**
     * Writes the label of a path, and its LLRs if any are wanted.
     *
     * @param rivals for each level and bit, by how much the best label with the other bit is worse, as an LLR
     */
    void write(int[] path, double[][] rivals, Decisions out, int use) {
        Arrays.fill(out.labels, use * intsPerLabel, (use + 1) * intsPerLabel, 0);
        for (int level = 0; level < levels; level++) {
            int stream = streams[column(level)];
            out.labels[use * intsPerLabel + stream % intsPerLabel] |=
                    axis(level).bits[path[level]] << (intsPerLabel == 1 ? (tx - 1 - stream) * symbolBits : 0);
            for (int bit = 0; out.isSoft() && bit < bits(level); bit++) {
                out.llrs[use * tx * symbolBits + place(level, bit)] =
                        (float) (Math.min(MOST_LLR, rivals[level][bit]) * (1 - 2 * ((path[level] >>> bit) & 1)));
            }
        }
    }

    /** An array with a place for each bit of each level. */
    double[][] newRivals() {
        return IntStream.range(0, levels)
                .mapToObj(level -> new double[bits(level)])
                .toArray(double[][]::new);
    }
}

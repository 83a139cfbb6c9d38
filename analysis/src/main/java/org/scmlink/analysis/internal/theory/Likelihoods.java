package org.scmlink.analysis.internal.theory;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Modulation;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;

/** The log-likelihood of every label for one reception, in double precision. Not thread-safe. */
public final class Likelihoods {
    /** Terms this far below the largest, in the exponent, change no sum. */
    public static final double NEGLIGIBLE_EXPONENT = 36;

    /** H, as the real and imaginary part of entry {@code m · N + n}; and r. The caller fills both, for each use of a label. */
    public final double[] h;

    public final double[] r;

    private final int span;
    private final double[] exponents;
    private final double[] t;

    /** Each vector is a direction times a symbol. Without that structure, it is its own direction. */
    private final double[][] directions;

    private final double[] symbolRe;
    private final double[] symbolIm;

    public Likelihoods(Settings settings) {
        Alphabet alphabet = settings.alphabet();
        span = alphabet.usesPerLabel();
        Constellation none = Constellation.of(Modulation.NONE);
        Constellation symbols = alphabet.patterns().map(Patterns::symbols).orElse(none);
        Alphabet bare = alphabet.patterns()
                .<Alphabet>map(patterns -> new Patterns("", patterns.codebook(), none))
                .orElse(alphabet);
        directions = new double[1 << bare.bits()][2 * alphabet.layers() * span];
        IntStream.range(0, directions.length).forEach(index -> bare.vector(index, directions[index]));
        symbolRe = IntStream.range(0, symbols.size()).mapToDouble(symbols::re).toArray();
        symbolIm = IntStream.range(0, symbols.size()).mapToDouble(symbols::im).toArray();
        h = new double[2 * settings.channelEntries() * span];
        r = new double[2 * settings.rxAntennas() * span];
        t = new double[r.length];
        exponents = new double[1 << alphabet.bits()];
    }

    /** Room for another label, which shares the tables and the array of exponents. */
    public Likelihoods(Likelihoods like) {
        span = like.span;
        h = like.h.clone();
        r = like.r.clone();
        t = like.t;
        exponents = like.exponents;
        directions = like.directions;
        symbolRe = like.symbolRe;
        symbolIm = like.symbolIm;
    }

    /** Writes H and r into arrays of tiles, from a use on. */
    public void store(float[] matrices, float[] samples, int firstUse) {
        for (int use = 0; use < span; use++) {
            store(h, use, matrices, firstUse + use);
            store(r, use, samples, firstUse + use);
        }
    }

    private void store(double[] values, int use, float[] tiles, int index) {
        int rows = values.length / span;
        for (int row = 0, to = Tiles.position(rows / 2, 0, index); row < rows; row++) {
            tiles[to + row * TILE] = (float) values[use * rows + row];
        }
    }

    /** Takes H and r of one use of the label, each from a lane of a tile. */
    void load(int use, float[] matrices, int matrixLane, float[] samples, int sampleLane) {
        for (int row = 0, rows = h.length / span; row < rows; row++) {
            h[use * rows + row] = matrices[matrixLane + row * TILE];
        }
        for (int row = 0, rows = r.length / span; row < rows; row++) {
            r[use * rows + row] = samples[sampleLane + row * TILE];
        }
    }

    /** {@code out += H x}, for all uses of a label. */
    public void addProduct(double[] x, double[] out) {
        for (int use = 0; use < span; use++) {
            addProduct(use, x, use * x.length / span, out, use * r.length / span);
        }
    }

    /** The same with the H of one use. */
    public void addProduct(int use, double[] x, int from, double[] out, int to) {
        int rows = r.length / span;
        for (int part = from, column = use * h.length / span;
                column < (use + 1) * h.length / span;
                part += 2, column += rows) {
            double re = x[part];
            double im = x[part + 1];
            for (int row = 0; (re != 0 || im != 0) && row < rows; row += 2) {
                out[to + row] += h[column + row] * re - h[column + row + 1] * im;
                out[to + row + 1] += h[column + row] * im + h[column + row + 1] * re;
            }
        }
    }

    /** For each label, {@code −‖r − Hx‖² / variance} up to a constant. The array is reused. */
    public double[] exponents(double variance) {
        double scale = 1 / variance;
        for (int index = 0; index < directions.length; index++) {
            Arrays.fill(t, 0);
            addProduct(directions[index], t);
            double energy = 0;
            double zRe = 0;
            double zIm = 0;
            for (int re = 0, im = 1; re < r.length; re += 2, im += 2) {
                energy += t[re] * t[re] + t[im] * t[im];
                zRe += t[re] * r[re] + t[im] * r[im];
                zIm += t[re] * r[im] - t[im] * r[re];
            }
            for (int s = 0, label = index * symbolRe.length; s < symbolRe.length; s++, label++) {
                exponents[label] = (symbolRe[s] * (2 * zRe - energy * symbolRe[s])
                                + symbolIm[s] * (2 * zIm - energy * symbolIm[s]))
                        * scale;
            }
        }
        return exponents;
    }
}

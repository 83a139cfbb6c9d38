package org.scmlink.analysis.internal.theory;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Modulation;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.link.internal.scenario.Settings;

/** The log-likelihood of every label for one use, in double precision. Not thread-safe. */
public final class Likelihoods {
    /** Terms this far below the largest, in the exponent, change no sum. */
    public static final double NEGLIGIBLE_EXPONENT = 36;

    /** H, as the real and imaginary part of entry {@code m · N + n}; and r. The caller fills both. */
    public final double[] h;

    public final double[] r;

    private final double[] exponents;
    private final double[] t;

    /** Each vector is a direction times a symbol. Without that structure, it is its own direction. */
    private final double[][] directions;

    private final double[] symbolRe;
    private final double[] symbolIm;

    public Likelihoods(Settings settings) {
        Alphabet alphabet = settings.alphabet();
        Constellation none = Constellation.of(Modulation.NONE);
        Constellation symbols = alphabet.patterns().map(Patterns::symbols).orElse(none);
        Alphabet bare = alphabet.patterns()
                .<Alphabet>map(patterns -> new Patterns("", patterns.codebook(), none))
                .orElse(alphabet);
        directions = new double[1 << bare.bits()][2 * alphabet.layers()];
        IntStream.range(0, directions.length).forEach(index -> bare.vector(index, directions[index]));
        symbolRe = IntStream.range(0, symbols.size()).mapToDouble(symbols::re).toArray();
        symbolIm = IntStream.range(0, symbols.size()).mapToDouble(symbols::im).toArray();
        h = new double[2 * settings.channelEntries()];
        r = new double[2 * settings.rxAntennas()];
        t = new double[r.length];
        exponents = new double[1 << alphabet.bits()];
    }

    /** Room for another use, which shares the tables and the array of exponents. */
    public Likelihoods(Likelihoods like) {
        h = like.h.clone();
        r = like.r.clone();
        t = like.t;
        exponents = like.exponents;
        directions = like.directions;
        symbolRe = like.symbolRe;
        symbolIm = like.symbolIm;
    }

    /** The reverse of {@link #load}. */
    public void store(float[] matrices, float[] samples, int lane) {
        for (int row = 0; row < h.length; row++) {
            matrices[lane + row * TILE] = (float) h[row];
        }
        for (int row = 0; row < r.length; row++) {
            samples[lane + row * TILE] = (float) r[row];
        }
    }

    /** Takes H, and r, from one lane of two tiles. */
    public void load(float[] matrices, float[] samples, int lane) {
        for (int row = 0; row < h.length; row++) {
            h[row] = matrices[lane + row * TILE];
        }
        for (int row = 0; row < r.length; row++) {
            r[row] = samples[lane + row * TILE];
        }
    }

    /** {@code out += H x}. */
    public void addProduct(double[] x, double[] out) {
        for (int part = 0, column = 0; part < x.length; part += 2, column += out.length) {
            double re = x[part];
            double im = x[part + 1];
            for (int row = 0; (re != 0 || im != 0) && row < out.length; row += 2) {
                out[row] += h[column + row] * re - h[column + row + 1] * im;
                out[row + 1] += h[column + row] * im + h[column + row + 1] * re;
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

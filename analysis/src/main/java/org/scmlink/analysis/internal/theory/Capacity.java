package org.scmlink.analysis.internal.theory;

import static org.scmlink.internal.signal.Tiles.ORIGIN;
import static org.scmlink.internal.signal.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Propagation;
import org.scmlink.internal.random.Keys;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Modulation;
import org.scmlink.internal.signal.Tiles;

/** The paper's Lemma 1 by Monte Carlo, over the link's own channel matrices and noise. */
public record Capacity(double bits, double standardError) {
    /** Above this, the rounding of H to floats would stand out from the noise. */
    private static final double HIGHEST_SNR_DB = 100;

    /** Terms this far below the largest, in the exponent, change nothing. */
    private static final double NEGLIGIBLE_EXPONENT = 36;

    public static Capacity of(Settings scenario, long uses, Kernel kernel) {
        Settings settings = scenario.with(
                Key.COHERENCE_USES + "=1",
                Key.DOPPLER + "=",
                Key.FRAME_USES + "=",
                Key.PILOT_USES + "=",
                Key.PILOT_PERIOD + "=",
                Key.SNR_DB + "=" + Math.min(HIGHEST_SNR_DB, scenario.channel().snrDb()));
        Propagation propagation = new Propagation(settings, kernel);
        Equivocation equivocation = new Equivocation(settings);
        float[] silence = Tiles.allocate(settings.txAntennas(), TILE);
        float[] noise = Tiles.allocate(settings.rxAntennas(), TILE);
        float[] h = Tiles.allocate(settings.channelEntries(), TILE);
        long labels = Keys.of(settings.seed(), Purpose.LABELS);
        double sum = 0;
        double squares = 0;
        for (long use = 0; use < uses; use++) {
            if (use % TILE == 0) {
                propagation.apply(use, TILE, silence, noise, h, true);
            }
            double lost = equivocation.of(
                    (int) (Keys.at(labels, use) >>> -settings.bitsPerUse()), h, noise, ORIGIN + (int) (use % TILE));
            sum += lost;
            squares += lost * lost;
        }
        double mean = sum / uses;
        return new Capacity(
                settings.bitsPerUse() - mean, Math.sqrt(Math.max(0, squares / uses - mean * mean) / (uses - 1)));
    }

    /** {@code log2 Σ_j p(r | x_j) / p(r | x_sent)} for one use. */
    private static final class Equivocation {
        private final long[] words;
        private final int symbolBits;
        private final double noiseVariance;
        private final double[] symbolRe;
        private final double[] symbolIm;
        private final double[] t;
        private final double[] r;
        private final double[] exponents;

        Equivocation(Settings settings) {
            Modulation modulation = settings.modulation();
            words = settings.codebook().words();
            symbolBits = modulation.bits();
            noiseVariance = settings.channel().noiseVariance();
            symbolRe = IntStream.range(0, modulation.size())
                    .mapToDouble(modulation::re)
                    .toArray();
            symbolIm = IntStream.range(0, modulation.size())
                    .mapToDouble(modulation::im)
                    .toArray();
            t = new double[2 * settings.rxAntennas()];
            r = new double[t.length];
            exponents = new double[1 << settings.bitsPerUse()];
        }

        double of(int sent, float[] h, float[] noise, int lane) {
            steer(words[sent >>> symbolBits], h, lane);
            int symbol = sent & (symbolRe.length - 1);
            for (int re = 0, im = 1; re < r.length; re += 2, im += 2) {
                r[re] = t[re] * symbolRe[symbol] - t[im] * symbolIm[symbol] + noise[lane + re * TILE];
                r[im] = t[re] * symbolIm[symbol] + t[im] * symbolRe[symbol] + noise[lane + im * TILE];
            }
            double largest = Double.NEGATIVE_INFINITY;
            for (int codeword = 0; codeword < words.length; codeword++) {
                steer(words[codeword], h, lane);
                largest = Math.max(largest, rate(codeword));
            }
            double sum = 0;
            for (double exponent : exponents) {
                sum += exponent > largest - NEGLIGIBLE_EXPONENT ? Math.exp(exponent - largest) : 0;
            }
            return (Math.log(sum) + largest - exponents[sent]) / Math.log(2);
        }

        /** Fills in the log-likelihoods of a codeword's labels, up to a constant, and returns the largest. */
        private double rate(int codeword) {
            double energy = 0;
            double zRe = 0;
            double zIm = 0;
            for (int re = 0, im = 1; re < r.length; re += 2, im += 2) {
                energy += t[re] * t[re] + t[im] * t[im];
                zRe += t[re] * r[re] + t[im] * r[im];
                zIm += t[re] * r[im] - t[im] * r[re];
            }
            double largest = Double.NEGATIVE_INFINITY;
            for (int s = 0; s < symbolRe.length; s++) {
                double exponent = (symbolRe[s] * (2 * zRe - energy * symbolRe[s])
                                + symbolIm[s] * (2 * zIm - energy * symbolIm[s]))
                        / noiseVariance;
                exponents[(codeword << symbolBits) + s] = exponent;
                largest = Math.max(largest, exponent);
            }
            return largest;
        }

        private void steer(long word, float[] h, int lane) {
            double scale = 1 / Math.sqrt(Long.bitCount(word));
            Arrays.fill(t, 0);
            for (long rest = word; rest != 0; rest &= rest - 1) {
                int column = lane + Long.numberOfTrailingZeros(rest) * t.length * TILE;
                for (int row = 0; row < t.length; row++) {
                    t[row] += scale * h[column + row * TILE];
                }
            }
        }
    }
}

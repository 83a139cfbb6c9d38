package org.scmlink.internal.frame;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.internal.waveform.Waveform;

/**
 * Samples like those that a scheme sends, on which the statistics of a nonlinear stage are measured. They depend on no seed.
 *
 * @param samples tiles with a stream for each antenna
 */
@SuppressWarnings("ArrayRecordComponent")
public record TypicalSignal(int antennas, float[] samples, int count) {
    private static final int LABEL_BITS = 14;
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    /** {@code precoder} is null where each layer has its own antenna. */
    public static TypicalSignal of(Alphabet alphabet, Waveform waveform, int antennas, @Nullable Precoder precoder) {
        int layers = alphabet.layers();
        int span = alphabet.usesPerLabel();
        int labels =
                Math.max(1 << Math.min(LABEL_BITS, alphabet.bits()), Integer.highestOneBit((1 << LABEL_BITS) / span));
        int symbols = (labels * span - 1) / waveform.usesPerSymbol() + 1;
        int uses = symbols * waveform.usesPerSymbol();
        int count = (int) waveform.samples(uses);
        float[] samples = Tiles.allocate(antennas, count);
        Modem modem = waveform.modem(antennas, uses, Kernel.SCALAR);
        float[] grid = precoder == null ? modem.usesOf(samples) : Tiles.allocate(layers, uses);
        byte[] random = new byte[Labels.bytes(uses / span * alphabet.bits()) + Labels.SLACK];
        new Scrambler(0, Purpose.LABELS).apply(random, random.length - Labels.SLACK, 0);
        double[] x = new double[2 * layers * span];
        for (int label = 0; label < uses / span; label++) {
            if (waveform.hasSubcarriers() || alphabet.intsPerLabel() > 1) {
                alphabet.vectorAt(random, label, x);
            } else {
                // An odd stride meets every label of a small alphabet equally often, and spreads evenly over a large
                // one.
                alphabet.vector(
                        (label * (int) ((GOLDEN_RATIO >>> -alphabet.bits()) | 1)) & ((1 << alphabet.bits()) - 1), x);
            }
            for (int part = 0; part < x.length; part++) {
                grid[Tiles.position(layers, part / 2 % layers, label * span + part / 2 / layers) + part % 2 * TILE] =
                        (float) x[part];
            }
        }
        if (precoder != null) {
            precoder.apply(grid, uses, modem.usesOf(samples));
        }
        modem.modulate(uses, samples);
        return new TypicalSignal(antennas, samples, count);
    }

    /** The mean power of an antenna over the samples in which it sends; NaN if it never does. */
    public double activePower(int antenna) {
        long active = IntStream.range(0, count)
                .map(sample -> Tiles.position(antennas, antenna, sample))
                .filter(at -> samples[at] != 0 || samples[at + TILE] != 0)
                .count();
        return correlation(antenna, this, antenna).getReal() * count / active;
    }

    /** {@code E[x y*]}, for one of these antennas and one of another signal. */
    public Complex correlation(int antenna, TypicalSignal other, int otherAntenna) {
        double re = 0;
        double im = 0;
        for (int sample = 0; sample < count; sample++) {
            int x = Tiles.position(antennas, antenna, sample);
            int y = Tiles.position(antennas, otherAntenna, sample);
            re += (double) samples[x] * other.samples[y] + (double) samples[x + TILE] * other.samples[y + TILE];
            im += (double) samples[x + TILE] * other.samples[y] - (double) samples[x] * other.samples[y + TILE];
        }
        return new Complex(re / count, im / count);
    }

    public TypicalSignal copy() {
        return new TypicalSignal(antennas, samples.clone(), count);
    }
}

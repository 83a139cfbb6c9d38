package org.scmlink.link.internal.precoding;

import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.dense.row.CommonOps_DDRM;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelInput;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.TypicalSignal;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.link.internal.frame.PrecoderGrid;

/**
 * What a precoder does in uncorrelated Rayleigh fading. Amplifiers and converters are set up for this, as neither the real
 * channel nor a user's rule is known beforehand. It depends on no seed. Thread-safe.
 */
public final class TypicalPrecoders {
    private static final int DRAWS = 32;

    private final Precoding precoding;
    private final Alphabet alphabet;
    private final Waveform waveform;
    private final IntSupplier rxAntennas;
    private float[] precoders = {};
    private double arrayGain;

    /** The receive antennas are asked for only once the channel has been read. */
    public TypicalPrecoders(Precoding precoding, Alphabet alphabet, Waveform waveform, IntSupplier rxAntennas) {
        this.precoding = precoding;
        this.alphabet = alphabet;
        this.waveform = waveform;
        this.rxAntennas = rxAntennas;
    }

    /** No antenna is favoured. */
    public ChannelInput input() {
        int antennas = precoding.antennas();
        return new ChannelInput(
                antennas,
                waveform,
                () -> CommonOps_DDRM.diag(DoubleStream.generate(() -> 1.0 / antennas)
                                .limit(antennas)
                                .toArray())
                        .get2DData(),
                sent -> TypicalSignal.of(sent, waveform, antennas, (z, uses, x) -> precode(sent, z, uses, x)),
                this::arrayGain);
    }

    private PrecoderGrid grid() {
        return new PrecoderGrid(
                precoding.antennas(),
                alphabet.layers(),
                1,
                1,
                Math.max(waveform.usesPerSymbol(), alphabet.usesPerLabel()),
                false);
    }

    private synchronized double arrayGain() {
        draw();
        return arrayGain;
    }

    private synchronized float[] draw() {
        if (precoders.length > 0) {
            return precoders;
        }
        int rx = rxAntennas.getAsInt();
        int antennas = precoding.antennas();
        Random random = new Random(0);
        float[] channels = new float[2 * DRAWS * rx * antennas];
        IntStream.range(0, channels.length).forEach(part -> channels[part] = (float) random.nextGaussian());
        precoders = new float[DRAWS * grid().matrixFloats()];
        new PrecoderChooser(precoding.standIn(), grid(), rx, alphabet).choose(channels, DRAWS, precoders, 0);
        double[][] covariance = alphabet.covariance();
        double received = 0;
        for (int row = 0; row < DRAWS * rx; row++) {
            for (int layer = 0; layer < alphabet.layers(); layer++) {
                Complex sum = Complex.ZERO;
                for (int antenna = 0; antenna < antennas; antenna++) {
                    int h = 2 * (row * antennas + antenna);
                    int w = row / rx * grid().matrixFloats() + 2 * (antenna * alphabet.layers() + layer);
                    sum = sum.add(new Complex(channels[h], channels[h + 1])
                            .multiply(new Complex(precoders[w], precoders[w + 1])));
                }
                received += covariance[layer][layer] * sum.abs() * sum.abs();
            }
        }
        // Each part of an entry has the variance 1.
        arrayGain = received / (2 * DRAWS * rx);
        return precoders;
    }

    /** Each draw serves once with each rotation of the antennas. */
    private void precode(Alphabet sent, float[] z, int uses, float[] x) {
        PrecoderGrid grid = grid();
        int floats = grid.matrixFloats();
        float[] drawn = draw();
        float[] all = new float[grid.count(0, uses) * floats];
        for (int at = 0; at < all.length; at++) {
            all[at] = drawn[
                    at / floats / grid.antennas() % DRAWS * floats + (at + at / floats * 2 * grid.layers()) % floats];
        }
        PrecoderTiles tiles = new PrecoderTiles(grid, Kernel.SCALAR);
        tiles.enter(0, all);
        tiles.forLayers(sent.layers()).apply(z, uses, x);
    }
}

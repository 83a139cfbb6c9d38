package org.scmlink.channel.internal.paths;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.DelayFilter;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.internal.fft.Fft;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Paths that pass the prefix or move fast, and that lie equally far before a whole sample. Each symbol is advanced by that
 * fraction on its subcarriers, which is exact, and then delayed by whole samples.
 */
final class DelayedCopies {
    private final ChannelKernels kernels;
    private final Ofdm ofdm;
    private final DelayLine line;
    private final Fft fft;
    private final boolean whole;
    private final float[] cosines;
    private final float[] sines;
    private final int tx;
    private final int rx;
    private float[] advanced = {};
    private float[] faded = {};

    DelayedCopies(ChannelSettings channel, Ofdm ofdm, double advance, Kernel kernel, PathGains paths) {
        this.ofdm = ofdm;
        kernels = ChannelKernels.of(kernel);
        line = new DelayLine(paths, tap -> DelayFilter.whole(tap.boundary()), channel, kernel);
        int size = ofdm.subcarriers();
        fft = new Fft(size, kernel);
        whole = advance == 0;
        cosines = fft.re.clone();
        sines = fft.im.clone();
        for (int bin = 0; bin < size; bin++) {
            double angle = 2 * Math.PI * advance * (2 * bin < size ? bin : bin - size) / size;
            cosines[Fft.FIRST + bin] = (float) StrictMath.cos(angle);
            sines[Fft.FIRST + bin] = (float) StrictMath.sin(angle);
        }
        tx = channel.txAntennas();
        rx = channel.rxAntennas();
    }

    /** How far a path lies before the boundary that it gives a symbol. */
    static double advance(Profile.Tap tap) {
        return tap.boundary() - tap.delay();
    }

    void add(Signal signal, float[] earlier, int earlierEnd, float[] received) {
        int floats = Tiles.count(signal.count) * rx * Tiles.STREAM;
        if (faded.length < Tiles.row(0) + floats) {
            faded = Tiles.allocate(rx, signal.count);
            advanced = Tiles.allocate(tx, whole ? 0 : Math.max(signal.count, earlierEnd));
        }
        line.remember(advanced(earlier, earlierEnd), earlierEnd);
        line.pass(signal.first, signal.count, advanced(signal.samples, signal.count), 0, faded, 0);
        kernels.add(faded, Tiles.row(0), received, Tiles.row(0), floats);
    }

    /** The symbols that end at an index. A part of one, which reaches only a prefix, stays as it is. */
    private float[] advanced(float[] samples, int end) {
        int size = ofdm.subcarriers();
        int prefix = ofdm.prefix();
        for (int start = end - size - prefix; !whole && start >= 0; start -= size + prefix) {
            for (int m = 0; m < tx; m++) {
                Tiles.toParts(samples, tx, m, start + prefix, size, fft.re, fft.im, Fft.FIRST);
                fft.forward();
                fft.multiply(cosines, sines);
                fft.inverse();
                Tiles.fromParts(fft.re, fft.im, Fft.FIRST + size - prefix, advanced, tx, m, start, prefix);
                Tiles.fromParts(fft.re, fft.im, Fft.FIRST, advanced, tx, m, start + prefix, size);
            }
        }
        if (whole) {
            return samples;
        }
        Tiles.copy(samples, 0, advanced, 0, tx, end % (size + prefix));
        return advanced;
    }
}

package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.internal.fft.Fft;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/**
 * The taps within the cyclic prefix, which multiply each subcarrier by their response. That response is a straight line in
 * time between the points of the fading's grid, so a symbol is the sum of a few transforms, weighed by linear interpolation between their points.
 */
final class TapsWithinPrefix {
    private final ChannelKernels kernels;
    private final Ofdm band;
    private final PathGains paths;
    private final SubcarrierResponse response;
    private final @Nullable PrefixOverlap overlap;
    private final Fft fft;
    private final int tx;
    private final int rx;
    private final boolean moves;
    private final float[] sent;
    private final float[] product;

    /** For each receive antenna, the window and then, from {@link #prefixAt} on, the prefix. */
    private final float[][] sumRe;

    private final float[][] sumIm;
    private final int prefixAt;
    private float[] atStart;
    private float[] atEnd;
    private long version;

    TapsWithinPrefix(ChannelSettings channel, Ofdm band, PathGains paths, Kernel kernel) {
        this.band = band;
        this.paths = paths;
        kernels = ChannelKernels.of(kernel);
        response = new SubcarrierResponse(channel, band, paths, kernel);
        overlap = paths.taps.stream().anyMatch(tap -> tap.delay() > 0)
                ? new PrefixOverlap(channel, band, paths, kernel)
                : null;
        fft = new Fft(band.subcarriers(), kernel);
        tx = channel.txAntennas();
        rx = channel.rxAntennas();
        moves = channel.motion().moves();
        sent = Tiles.allocate(tx, band.used());
        product = Tiles.allocate(rx, band.used());
        prefixAt = Tiles.row(Tiles.count(band.subcarriers()));
        sumRe = new float[rx][prefixAt + Tiles.count(band.prefix()) * TILE];
        sumIm = new float[rx][sumRe[0].length];
        atStart = Tiles.allocate(tx * rx, band.used());
        atEnd = Tiles.allocate(tx * rx, moves ? band.used() : 0);
    }

    /** Writes the symbol that starts at an index of a run. The samples before it end at {@code earlierEnd}. */
    void fade(Signal signal, int start, float[] earlier, int earlierEnd, float[] received) {
        long first = signal.first + start;
        for (int m = 0; m < tx; m++) {
            Tiles.toParts(signal.samples, tx, m, start + band.prefix(), band.subcarriers(), fft.re, fft.im, Fft.FIRST);
            fft.forward();
            band.fromBins(fft, sent, tx, m, 0);
        }
        for (int n = 0; n < rx; n++) {
            Arrays.fill(sumRe[n], 0);
            Arrays.fill(sumIm[n], 0);
        }
        seek(first);
        add(atStart, moves ? paths.along(first) : 0, moves ? paths.along(paths.from + 1) : 0);
        if (overlap != null) {
            overlap.add(signal, start, earlier, earlierEnd, sumRe, sumIm, prefixAt);
        }
        for (long sample = first; moves && sample < first + band.samplesPerSymbol(); sample = paths.to) {
            seek(sample);
            add(atEnd, paths.along(first) - 1, paths.along(paths.from + 1));
        }
        for (int n = 0; n < rx; n++) {
            Tiles.fromParts(sumRe[n], sumIm[n], prefixAt, received, rx, n, start, band.prefix());
            Tiles.fromParts(sumRe[n], sumIm[n], Fft.FIRST, received, rx, n, start + band.prefix(), band.subcarriers());
        }
    }

    private void seek(long sample) {
        paths.seek(sample);
        if (version == paths.version) {
            return;
        }
        if (paths.follows && version == paths.version - 1) {
            float[] free = atStart;
            atStart = atEnd;
            atEnd = free;
        } else {
            respond(paths.starts, atStart);
        }
        if (moves) {
            respond(paths.ends, atEnd);
        }
        version = paths.version;
    }

    private void respond(float[] gains, float[] out) {
        for (int use = 0; use < band.used(); use += TILE) {
            response.write(gains, use, out, Tiles.position(tx * rx, 0, use));
        }
    }

    /** Adds the symbol as one response gives it. {@code distance} is that from the response's point to the symbol's start, in steps. */
    private void add(float[] h, float distance, float slope) {
        Arrays.fill(product, 0);
        for (int use = 0; use < band.used(); use += TILE) {
            kernels.fade(
                    h,
                    Tiles.position(tx * rx, 0, use),
                    sent,
                    Tiles.position(tx, 0, use),
                    product,
                    Tiles.position(rx, 0, use),
                    tx,
                    rx);
        }
        int prefix = band.prefix();
        for (int n = 0; n < rx; n++) {
            band.toBins(product, rx, n, 0, fft);
            fft.inverse();
            kernels.addInterpolated(
                    fft.re,
                    fft.im,
                    Fft.FIRST + band.subcarriers() - prefix,
                    distance,
                    slope,
                    sumRe[n],
                    sumIm[n],
                    prefixAt,
                    prefix);
            kernels.addInterpolated(
                    fft.re,
                    fft.im,
                    Fft.FIRST,
                    distance + slope * prefix,
                    slope,
                    sumRe[n],
                    sumIm[n],
                    Fft.FIRST,
                    band.subcarriers());
        }
    }

    /** Writes zeros in place of a symbol that no one looks at. */
    void silence(int start, float[] received) {
        Arrays.fill(fft.re, 0);
        for (int n = 0; n < rx; n++) {
            Tiles.fromParts(fft.re, fft.re, Fft.FIRST, received, rx, n, start, band.prefix());
            Tiles.fromParts(fft.re, fft.re, Fft.FIRST, received, rx, n, start + band.prefix(), band.subcarriers());
        }
    }
}

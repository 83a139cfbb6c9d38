package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.stages.OscillatorStage;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/** The H of each OFDM subcarrier: the response of the paths, averaged over the FFT window with the oscillator's phase. */
final class WindowResponse {
    private final Ofdm ofdm;
    private final ChannelKernels kernels;
    private final PathGains paths;
    private final SubcarrierResponse response;
    private final @Nullable OscillatorStage oscillator;
    private final @Nullable TileWindow errors;
    private final Oscillator carrier;
    private final int entries;
    private final float[] means;
    private final float[] tile;
    private final float[] errorTile;

    /** The mean phasor of the last segment, in every lane. */
    private final float[] phasor = new float[Tiles.STREAM];

    /** The first use of the tile that {@link #at} last made; -1 for none. */
    private long heldUse = -1;

    WindowResponse(ChannelSettings channel, Ofdm ofdm, PathGains paths, Kernel kernel) {
        this.ofdm = ofdm;
        this.paths = paths;
        kernels = ChannelKernels.of(kernel);
        response = new SubcarrierResponse(channel, ofdm, paths, kernel);
        oscillator = channel.oscillator().isPresent() ? new OscillatorStage(channel, kernel) : null;
        errors = Paths.estimateErrors(channel, kernel);
        carrier = channel.oscillator();
        entries = channel.entries();
        means = paths.starts.clone();
        tile = Tiles.allocate(entries, TILE);
        errorTile = new float[entries * Tiles.STREAM];
    }

    /** The given estimate of a symbol, with its error. */
    void write(long symbol, float[] entryGains, float[] csi, int to) {
        heldUse = -1;
        average(symbol, 0);
        for (int use = 0; use < ofdm.used(); use += TILE) {
            int count = Math.min(TILE, ofdm.used() - use);
            respond(use);
            Tiles.scaleStreams(entryGains, tile, Tiles.row(0));
            if (errors != null) {
                errors.read(symbol * ofdm.used() + use, count, errorTile, 0);
                kernels.add(errorTile, 0, tile, Tiles.row(0), errorTile.length);
            }
            Tiles.copy(tile, 0, csi, to + use, entries, count);
        }
    }

    void at(long use, boolean offsetRemoved, float[] out, int to) {
        int subcarrier = (int) (use % ofdm.used());
        long symbol = use / ofdm.used();
        if (heldUse < 0 || heldUse / ofdm.used() != symbol) {
            average(symbol, offsetRemoved ? carrier.offsetAt((symbol + 0.5) * ofdm.samplesPerSymbol()) : 0);
        }
        if (heldUse != use - subcarrier % TILE) {
            respond(subcarrier - subcarrier % TILE);
        }
        heldUse = use - subcarrier % TILE;
        for (int row = 0; row < 2 * entries; row++) {
            out[to + row] = tile[Tiles.row(row) + subcarrier % TILE];
        }
    }

    private void respond(int firstUse) {
        response.write(means, firstUse, tile, Tiles.row(0));
        if (response.isListed()) {
            kernels.rotate(tile, Tiles.row(0), phasor, tile, Tiles.row(0), entries);
        }
    }

    /** {@code removed} is an offset that is taken out around the window's middle, in cycles per sample. */
    private void average(long symbol, double removed) {
        Arrays.fill(means, 0);
        long end = (symbol + 1) * ofdm.samplesPerSymbol();
        for (long sample = end - ofdm.subcarriers(); sample < end; sample = Math.min(end, paths.to)) {
            paths.seek(sample);
            addSegment(
                    sample,
                    Math.min(end, paths.to),
                    -2 * Math.PI * removed,
                    (ofdm.subcarriers() + 1) / 2.0 - (end - sample));
        }
    }

    private void addSegment(long from, long to, double radiansPerSample, double pastMiddle) {
        double step = paths.along(paths.from + 1);
        double flatRe = oscillator == null ? (double) (to - from) : 0;
        double flatIm = 0;
        double risingRe = flatRe * (paths.along(from) + step * (flatRe - 1) / 2);
        double risingIm = 0;
        double cos = StrictMath.cos(radiansPerSample * pastMiddle);
        double sin = StrictMath.sin(radiansPerSample * pastMiddle);
        double stepCos = StrictMath.cos(radiansPerSample);
        double stepSin = StrictMath.sin(radiansPerSample);
        for (long first = from; oscillator != null && first < to; first += TILE) {
            int count = (int) Math.min(TILE, to - first);
            float[] rotations = oscillator.phasors(first, count);
            double along = paths.along(first);
            for (int lane = 0; lane < count; lane++, along += step) {
                double re = rotations[lane] * cos - rotations[TILE + lane] * sin;
                double im = rotations[lane] * sin + rotations[TILE + lane] * cos;
                double before = cos;
                cos = before * stepCos - sin * stepSin;
                sin = before * stepSin + sin * stepCos;
                flatRe += re;
                flatIm += im;
                risingRe += along * re;
                risingIm += along * im;
            }
        }
        double share = 1.0 / ofdm.subcarriers();
        if (response.isListed()) {
            Arrays.fill(phasor, 0, TILE, (float) (share * flatRe));
            Arrays.fill(phasor, TILE, Tiles.STREAM, (float) (share * flatIm));
        }
        float[] starts = paths.starts;
        for (int at = 0; at < means.length; at += 2) {
            float riseRe = paths.ends[at] - starts[at];
            float riseIm = paths.ends[at + 1] - starts[at + 1];
            means[at] += (float)
                    (share * (starts[at] * flatRe - starts[at + 1] * flatIm + riseRe * risingRe - riseIm * risingIm));
            means[at + 1] += (float)
                    (share * (starts[at] * flatIm + starts[at + 1] * flatRe + riseRe * risingIm + riseIm * risingRe));
        }
    }
}

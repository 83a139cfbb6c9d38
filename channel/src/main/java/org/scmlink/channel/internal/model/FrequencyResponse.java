package org.scmlink.channel.internal.model;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.fading.Profile;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/** The H of each OFDM subcarrier: the response of the paths' own taps, averaged over the FFT window with the oscillator's phase. */
final class FrequencyResponse {
    private final Ofdm ofdm;
    private final ChannelKernels kernels;
    private final PathGains paths;
    private final @Nullable Phasors phasors;
    private final @Nullable TileWindow errors;
    private final int entries;
    private final int[] places;
    /** One stream for each path, over the subcarriers. */
    private final float[] delays;
    /** For each entry, the paths' mean gains in the form that {@link ChannelKernels#combine} takes. */
    private final float[][] means;

    private final float[] level = new float[TILE];
    private final float[] phasor = new float[Tiles.STREAM];
    private final float[] tile;
    private final float[] errorTile;

    FrequencyResponse(Settings settings, Ofdm ofdm, Kernel kernel, PathGains paths, @Nullable Phasors phasors) {
        this.ofdm = ofdm;
        this.paths = paths;
        this.phasors = phasors;
        kernels = ChannelKernels.of(kernel);
        entries = settings.channelEntries();
        double errorVariance = settings.channel().csiErrorVariance();
        errors = errorVariance == 0
                ? null
                : new TileWindow(
                        TileSource.gaussian(
                                new Sampler(settings.seed(), Purpose.CSI_ERROR, kernel), errorVariance, entries),
                        entries);
        Profile profile = settings.channel().profile();
        places = IntStream.range(0, profile.paths().size())
                .map(path -> path * Tiles.STREAM)
                .toArray();
        delays = transform(profile, ofdm);
        means = new float[entries][4 * places.length];
        tile = Tiles.allocate(entries, TILE);
        errorTile = new float[entries * Tiles.STREAM];
        Arrays.fill(phasor, 0, TILE, 1);
    }

    private static float[] transform(Profile profile, Ofdm ofdm) {
        int size = ofdm.subcarriers();
        double[] cosines = IntStream.range(0, size)
                .mapToDouble(step -> StrictMath.cos(2 * Math.PI * step / size))
                .toArray();
        double[] sines = IntStream.range(0, size)
                .mapToDouble(step -> StrictMath.sin(2 * Math.PI * step / size))
                .toArray();
        float[] out = Tiles.allocate(profile.paths().size(), ofdm.used());
        for (int path = 0; path < profile.paths().size(); path++) {
            double[] taps = profile.paths().get(path).taps();
            int first = profile.firstTap(profile.paths().get(path));
            for (int use = 0; use < ofdm.used(); use++) {
                int at = Tiles.position(profile.paths().size(), path, use);
                for (int tap = 0; tap < taps.length; tap++) {
                    int step = Math.floorMod(-ofdm.frequency(use) * (first + tap), size);
                    out[at] += (float) (taps[tap] * cosines[step]);
                    out[at + TILE] += (float) (taps[tap] * sines[step]);
                }
            }
        }
        return out;
    }

    /** The given estimate of whole symbols, with its error. */
    void write(long firstUse, int uses, float[] csi) {
        for (int start = 0; start < uses; start += ofdm.used()) {
            average((firstUse + start) / ofdm.used());
            for (int use = 0; use < ofdm.used(); use += TILE) {
                int count = Math.min(TILE, ofdm.used() - use);
                respond(use);
                if (errors != null) {
                    errors.read(firstUse + start + use, count, errorTile, 0);
                    kernels.add(errorTile, tile, ORIGIN);
                }
                Tiles.copy(tile, 0, csi, start + use, entries, count);
            }
        }
    }

    void at(long use, float[] out, int offset) {
        int subcarrier = (int) (use % ofdm.used());
        average(use / ofdm.used());
        respond(subcarrier - subcarrier % TILE);
        for (int row = 0; row < 2 * entries; row++) {
            out[offset + row] = tile[ORIGIN + row * TILE + subcarrier % TILE];
        }
    }

    private void respond(int firstSubcarrier) {
        for (int entry = 0; entry < entries; entry++) {
            kernels.combine(
                    delays,
                    Tiles.position(places.length, 0, firstSubcarrier),
                    TILE,
                    places,
                    means[entry],
                    level,
                    tile,
                    ORIGIN + entry * Tiles.STREAM);
        }
    }

    private void average(long symbol) {
        for (float[] mean : means) {
            Arrays.fill(mean, 0);
        }
        long end = (symbol + 1) * ofdm.samplesPerSymbol();
        for (long sample = end - ofdm.subcarriers(); sample < end; sample = Math.min(end, paths.to)) {
            paths.seek(sample);
            addSegment(sample, Math.min(end, paths.to));
        }
    }

    private void addSegment(long from, long to) {
        double flatRe = 0;
        double flatIm = 0;
        double risingRe = 0;
        double risingIm = 0;
        double step = paths.along(paths.from + 1);
        for (long first = from; first < to; first += TILE) {
            int count = (int) Math.min(TILE, to - first);
            if (phasors != null) {
                phasors.window.read(first, count, phasor, 0);
            }
            double along = paths.along(first);
            for (int lane = 0; lane < count; lane++, along += step) {
                flatRe += phasor[lane];
                flatIm += phasor[TILE + lane];
                risingRe += along * phasor[lane];
                risingIm += along * phasor[TILE + lane];
            }
        }
        double share = 1.0 / ofdm.subcarriers();
        for (int path = 0, at = 0; path < places.length; path++) {
            for (int entry = 0; entry < entries; entry++, at += 2) {
                means[entry][4 * path] += (float) (share
                        * (paths.starts[at] * flatRe
                                - paths.starts[at + 1] * flatIm
                                + paths.rises[at] * risingRe
                                - paths.rises[at + 1] * risingIm));
                means[entry][4 * path + 1] += (float) (share
                        * (paths.starts[at] * flatIm
                                + paths.starts[at + 1] * flatRe
                                + paths.rises[at] * risingIm
                                + paths.rises[at + 1] * risingRe));
            }
        }
    }
}

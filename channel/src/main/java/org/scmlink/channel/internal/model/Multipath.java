package org.scmlink.channel.internal.model;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.Waveform;

/**
 * {@code y[n] = exp(jφ[n]) Σ H_l[n] x[n − d_l] + u[n]} on time samples. It works in tiles that are aligned to the stream, not
 * to the run, so the output does not depend on how the samples are cut into runs.
 */
final class Multipath implements ChannelModel {
    private final ChannelKernels kernels;
    private final Waveform waveform;
    private final int rx;
    private final PathGains paths;
    private final DelayLine line;
    private final TileSource noise;
    private final @Nullable Phasors phasors;
    private final @Nullable FrequencyResponse response;
    private final float[] ramp = new float[TILE];
    private final float[] phasor = new float[Tiles.STREAM];
    private final float[] signal;
    private final float[] sum;

    private long tunedFrom = -1;
    private long tunedTo = -1;
    private boolean measures;
    private double energy;
    private long measured;

    Multipath(Settings settings, Kernel kernel) {
        kernels = ChannelKernels.of(kernel);
        waveform = settings.layout().waveform();
        rx = settings.rxAntennas();
        paths = new PathGains(settings, kernel);
        line = new DelayLine(settings.channel().profile(), settings.txAntennas(), rx, kernels);
        noise = TileSource.gaussian(
                new Sampler(settings.seed(), Purpose.NOISE, kernel),
                settings.channel().noiseVariance(),
                rx);
        phasors = settings.channel().oscillator().isPresent() ? new Phasors(settings, kernel) : null;
        response = waveform instanceof Ofdm ofdm ? new FrequencyResponse(settings, ofdm, kernel, paths, phasors) : null;
        signal = Tiles.allocate(rx, TILE);
        sum = Tiles.allocate(rx, TILE);
        Arrays.fill(phasor, 0, TILE, 1);
    }

    @Override
    public void leadIn(float[] earlier) {
        line.leadIn(earlier);
    }

    @Override
    public void takeOver(ChannelModel previous) {
        if (previous instanceof Multipath other) {
            line.takeOver(other.line);
        }
    }

    @Override
    public void apply(long firstUse, int uses, float[] sent, float[] received, float @Nullable [] csi) {
        long first = waveform.samples(firstUse);
        int count = (int) waveform.samples(uses);
        energy = 0;
        measured = 0;
        for (int done = 0, run; done < count; done += run) {
            long sample = first + done;
            int lane = (int) (sample % TILE);
            paths.seek(sample);
            if (sample < tunedFrom || sample >= tunedTo) {
                line.tune(paths);
                tunedFrom = paths.from;
                tunedTo = paths.to;
            }
            run = (int) Math.min(Math.min(count - done, TILE - lane), paths.to - sample);
            line.push(sent, done, run);
            fadeTile(sample / TILE, lane + run);
            Tiles.copy(sum, lane, received, done, rx, run);
            if (measures && done / TILE % 16 == 0) {
                measure(lane, run);
            }
        }
        if (csi != null) {
            Objects.requireNonNull(response).write(firstUse, uses, csi);
        }
    }

    private void fadeTile(long tile, int endLane) {
        float start = paths.along(tile * TILE);
        float step = paths.along(paths.from + 1);
        for (int lane = 0; lane < TILE; lane++) {
            ramp[lane] = start + step * lane;
        }
        line.sum(endLane, ramp, signal);
        noise.generate(tile, sum, ORIGIN);
        if (phasors != null) {
            phasors.generate(tile, phasor, 0);
        }
        kernels.fade(signal, ORIGIN, phasor, 0, sum, ORIGIN, 1, rx);
    }

    private void measure(int lane, int run) {
        for (int row = ORIGIN + lane; row < signal.length; row += TILE) {
            for (int at = row; at < row + run; at++) {
                energy += signal[at] * signal[at];
            }
        }
        measured += (long) run * rx;
    }

    @Override
    public void trueMatrix(long use, float[] out, int offset) {
        Objects.requireNonNull(response).at(use, out, offset);
    }

    @Override
    public void measureAround(int use) {
        measures = true;
    }

    /** For each use, as empty subcarriers thin the samples out. */
    @Override
    public float signalPower() {
        return (float)
                (energy / measured * (waveform instanceof Ofdm ofdm ? (double) ofdm.subcarriers() / ofdm.used() : 1));
    }
}

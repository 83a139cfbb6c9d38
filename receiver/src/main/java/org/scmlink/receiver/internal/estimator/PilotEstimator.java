package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.kernel.RowKernels;
import org.scmlink.internal.tile.Tiles;

/**
 * Estimates H from the pilot blocks of a frame. Under Doppler it interpolates linearly between the blocks on either side
 * of a use; under block fading it takes the one that lies in the use's fading block, the earlier if both do.
 */
final class PilotEstimator implements Estimator {
    private static final int MOST_POSITIONS = 128;

    private final Matrices matrices = new Matrices();
    private final RowKernels kernels;
    private final FrameLayout layout;
    private final ChannelPrior.Variation variation;
    private final int tx;
    private final int rx;
    private final int rows;
    private final int repeats;
    private final @Nullable LmmseFilter filter;
    private final Confidence confidence;

    /** For each pilot block, the real and imaginary part of each entry. */
    private final float[] estimates;

    private final float[] tile;
    private final float[] weights = new float[TILE];
    private final boolean interpolates;
    private long firstUse;
    private int periods;

    PilotEstimator(FrameLayout layout, ChannelPrior prior, boolean filtered, Kernel kernel) {
        kernels = RowKernels.of(kernel);
        this.layout = layout;
        variation = prior.variation();
        tx = layout.antennas();
        rx = prior.rxAntennas();
        rows = 2 * tx * rx;
        repeats = layout.pilotUses() / tx;
        interpolates = variation.moves() || (variation.coherenceUses() == Long.MAX_VALUE && variation.rotates());
        double lsVariance = prior.noiseVariance() / repeats * layout.pilotNoiseGain();
        int blocks = layout.frameUses() / layout.pilotPeriod() + 1;
        filter = filtered ? new LmmseFilter(prior, lsVariance, blocks) : null;
        double fromNoise = (filter == null ? lsVariance : filter.errorVariance())
                + Interference.ofPhaseBetweenPilots(prior, layout.pilotPeriod(), interpolates);
        confidence = variation.doppler() > 0
                ? betweenPilots(prior, fromNoise, prior.scatteredPower())
                : new Confidence(fromNoise);
        estimates = new float[blocks * rows];
        tile = new float[rows * TILE];
    }

    private Confidence betweenPilots(ChannelPrior prior, double fromNoise, double scatteredPower) {
        // An estimate that is merely too small misleads no decision that rests on the phase alone.
        boolean byPhaseAlone = prior.mean().abs() == 0
                && layout.alphabet()
                        .patterns()
                        .filter(patterns -> patterns.spatialBits() == 0
                                && patterns.symbols().hasOneAmplitude())
                        .isPresent();
        int positions = Math.min(MOST_POSITIONS, layout.pilotPeriod());
        double[] variances = IntStream.range(0, positions)
                .mapToObj(part -> Interpolation.at(
                        Math.max(layout.pilotUses(), (part + 0.5) * layout.pilotPeriod() / positions - 0.5),
                        layout,
                        tx,
                        variation.doppler()))
                .mapToDouble(at -> fromNoise * (filter == null ? at.noiseGain() : 1)
                        + scatteredPower * (at.missedShare() - (byPhaseAlone ? at.shrinkShare() : 0)))
                .toArray();
        return new Confidence(variances, layout.pilotPeriod(), prior.noiseVariance());
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    @Override
    public void prepare(long frameFirstUse, int uses, float[] received, float[] csi) {
        firstUse = frameFirstUse;
        periods = layout.span(uses) / layout.pilotPeriod();
        Arrays.fill(estimates, 0, (periods + 1) * rows, 0);
        for (int block = 0; block <= periods; block++) {
            for (int pilot = 0; pilot < layout.pilotUses(); pilot++) {
                int from = Tiles.position(rx, 0, block * layout.pilotPeriod() + pilot);
                int to = block * rows + pilot % tx * 2 * rx;
                float sent = repeats * layout.pilotAmplitudes().get(pilot % tx).floatValue();
                for (int row = 0; row < 2 * rx; row++) {
                    estimates[to + row] += received[from + row * TILE] / sent;
                }
            }
        }
        if (filter != null) {
            filter.apply(estimates, periods + 1);
        }
    }

    @Override
    public Matrices perUse(int start, int count) {
        for (int lane = 0; lane < count; ) {
            int block = (start + lane) / layout.pilotPeriod();
            int blockStart = block * layout.pilotPeriod();
            int end = Math.min(count, blockStart + layout.pilotPeriod() - start);
            for (int m = 0; m < tx; m++) {
                if (m == 0 || interpolates) {
                    weigh(m, blockStart, start, lane, end);
                }
                int row = m * 2 * rx;
                kernels.blend(
                        estimates,
                        block * rows + row,
                        (block + 1) * rows + row,
                        2 * rx,
                        weights,
                        tile,
                        row * TILE,
                        lane,
                        end);
            }
            lane = end;
        }
        return matrices.at(tile, 0);
    }

    /** Sets the share of the later pilot block. Each antenna's pilots have their own mean time. */
    private void weigh(int antenna, int blockStart, int start, int from, int to) {
        float centre = blockStart - start + antenna + (repeats - 1) * tx / 2f;
        long coherence = variation.coherenceUses();
        long usesToNextFade = coherence - (firstUse + blockStart) % coherence;
        for (int lane = from; lane < to; lane++) {
            boolean stale = start + lane - blockStart >= usesToNextFade;
            weights[lane] = interpolates ? (lane - centre) / layout.pilotPeriod() : stale ? 1 : 0;
        }
    }
}

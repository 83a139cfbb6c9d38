package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.PilotPattern;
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
    private final PilotPattern pattern;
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

    PilotEstimator(FrameLayout layout, ChannelPrior prior, boolean filtered, Kernel kernel) {
        kernels = RowKernels.of(kernel);
        pattern = layout.pilots();
        variation = prior.variation();
        tx = layout.antennas();
        rx = prior.rxAntennas();
        rows = 2 * tx * rx;
        repeats = pattern.blockUses() / tx;
        interpolates = variation.moves() || (variation.coherenceUses() == Long.MAX_VALUE && variation.rotates());
        double lsVariance = prior.noiseVariance() / repeats * pattern.noiseGain();
        int blocks = layout.frameUses() / pattern.period() + 1;
        filter = filtered ? new LmmseFilter(prior.moments(), lsVariance, blocks) : null;
        double fromNoise = (filter == null ? lsVariance : filter.errorVariance())
                + Interference.ofPhaseBetweenPilots(prior, pattern.period(), interpolates);
        confidence = variation.doppler() > 0
                ? betweenPilots(layout.alphabet(), prior, fromNoise)
                : new Confidence(fromNoise);
        estimates = new float[blocks * rows];
        tile = new float[rows * TILE];
    }

    private Confidence betweenPilots(Alphabet alphabet, ChannelPrior prior, double fromNoise) {
        double scatteredPower = prior.moments().scatteredPower();
        // An estimate that is merely too small misleads no decision that rests on the phase alone.
        boolean byPhaseAlone = prior.moments().mean().abs() == 0
                && alphabet.patterns()
                        .filter(patterns -> patterns.spatialBits() == 0
                                && patterns.symbols().hasOneAmplitude())
                        .isPresent();
        int positions = Math.min(MOST_POSITIONS, pattern.period());
        double[] variances = IntStream.range(0, positions)
                .mapToObj(part -> Interpolation.at(
                        Math.max(pattern.blockUses(), (part + 0.5) * pattern.period() / positions - 0.5),
                        pattern,
                        variation.doppler()))
                .mapToDouble(at -> fromNoise * (filter == null ? at.noiseGain() : 1)
                        + scatteredPower * (at.missedShare() - (byPhaseAlone ? at.shrinkShare() : 0)))
                .toArray();
        return new Confidence(variances, pattern.period(), prior.noiseVariance());
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    @Override
    public void prepare(long frameFirstUse, int uses, float[] received, float[] csi) {
        firstUse = frameFirstUse;
        int periods = pattern.periods(uses);
        Arrays.fill(estimates, 0, (periods + 1) * rows, 0);
        for (int block = 0; block <= periods; block++) {
            for (int pilot = 0; pilot < pattern.blockUses(); pilot++) {
                int from = Tiles.position(rx, 0, block * pattern.period() + pilot);
                int to = block * rows + pilot % tx * 2 * rx;
                float sent = repeats * pattern.amplitudes().get(pilot % tx).floatValue();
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
            int block = (start + lane) / pattern.period();
            int blockStart = block * pattern.period();
            int end = Math.min(count, blockStart + pattern.period() - start);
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
            weights[lane] = interpolates ? (lane - centre) / pattern.period() : stale ? 1 : 0;
        }
    }
}

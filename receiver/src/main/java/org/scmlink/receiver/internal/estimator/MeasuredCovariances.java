package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.PilotPattern;
import org.scmlink.internal.linear.Cholesky;
import org.scmlink.internal.tile.Tiles;

/**
 * The covariance of what the pilots leave over once the channel is fitted to them. A use takes that of its band, from those of the two
 * pilot blocks around it that lie in its fading block.
 */
public final class MeasuredCovariances implements Covariances {
    private static final int EARLIER = 1;
    private static final int LATER = 2;
    private static final int SIDES = 4;

    private final PilotPattern pattern;
    private final int rx;
    private final int used;
    private final int bandUses;
    private final int bands;
    private final long coherence;
    private final double noiseVariance;

    /** Null on a single carrier, where the fit is the mean of each antenna's pilots. */
    private final @Nullable OfdmEstimator fit;

    /** The share of the disturbance that the fit leaves in the pilots. */
    private final double leftShare;

    private final double[] sums;
    private final float[] rest;
    private long firstUse;

    /** {@code coherenceUses} share one draw of the interferers' channels, and {@code noiseVariance} is the thermal one. */
    public MeasuredCovariances(
            FrameLayout layout,
            ChannelPrior prior,
            int bandUses,
            long coherenceUses,
            double noiseVariance,
            Kernel kernel) {
        pattern = layout.pilots();
        rx = prior.rxAntennas();
        used = layout.waveform().usesPerSymbol();
        this.bandUses = bandUses;
        bands = used / bandUses;
        coherence = coherenceUses;
        this.noiseVariance = noiseVariance;
        // Least squares would pass through the pilots and leave nothing, so this fit is always the smooth one.
        fit = layout.waveform()
                .match(
                        Optional::<OfdmEstimator>empty,
                        ofdm -> Optional.of(new OfdmEstimator(layout, ofdm, prior, true, kernel)))
                .orElse(null);
        leftShare = fit == null ? 1 - (double) pattern.ports() / pattern.blockUses() : fit.leftShare();
        sums = new double[(layout.frameUses() / pattern.period() + 1) * bands * 2 * rx * rx];
        rest = new float[2 * rx];
    }

    @Override
    public void expectOffset(double cyclesPerSample) {
        if (fit != null) {
            fit.expectOffset(cyclesPerSample);
        }
    }

    @Override
    public void prepare(long first, int uses, float[] received, float[] interferers) {
        firstUse = first;
        if (fit != null) {
            fit.prepare(first, uses, received, interferers);
        }
        Arrays.fill(sums, 0);
        for (int block = 0; block <= pattern.periods(uses); block++) {
            for (int pilot = 0; pilot < pattern.blockUses(); pilot++) {
                for (int row = 0, at = Tiles.position(rx, 0, block * pattern.period() + pilot); row < 2 * rx; row++) {
                    rest[row] = received[at + row * TILE];
                }
                if (fit == null) {
                    subtractMean(received, block, pilot);
                } else {
                    fit.subtractPilot(block, pilot, rest);
                }
                Covariances.addOuter(rest, 0, rx, sums, (block * bands + band(pilot)) * 2 * rx * rx);
            }
        }
    }

    private void subtractMean(float[] received, int block, int pilot) {
        float share = (float) pattern.ports() / pattern.blockUses();
        for (int other = pilot % pattern.ports(); other < pattern.blockUses(); other += pattern.ports()) {
            for (int row = 0, at = Tiles.position(rx, 0, block * pattern.period() + other); row < 2 * rx; row++) {
                rest[row] -= share * received[at + row * TILE];
            }
        }
    }

    /** The last band takes the subcarriers that are left over. */
    private int band(int use) {
        return Math.min(bands - 1, use % used / bandUses);
    }

    @Override
    public int group(int use) {
        int block = use / pattern.period();
        long start = firstUse + (long) block * pattern.period();
        long fade = (firstUse + use) / coherence;
        int sides = (start / coherence == fade ? EARLIER : 0)
                | ((start + pattern.period() + pattern.blockUses() - 1) / coherence == fade ? LATER : 0);
        return (block * bands + band(use)) * SIDES + (sides == 0 ? LATER : sides);
    }

    @Override
    public void write(int group, Cholesky into) {
        int sides = group % SIDES;
        int band = group / SIDES % bands;
        int width = band == bands - 1 ? used - band * bandUses : bandUses;
        double samples = leftShare * Integer.bitCount(sides) * width * pattern.blockUses() / used;
        for (int part = 0, at = group / SIDES * into.matrix.length; part < into.matrix.length; part++, at++) {
            into.matrix[part] = (((sides & EARLIER) == 0 ? 0 : sums[at])
                            + ((sides & LATER) == 0 ? 0 : sums[at + bands * into.matrix.length]))
                    / samples;
        }
        // Few samples make some directions look quieter than the noise allows, and whitening would stake all on those.
        for (int n = 0; n < rx; n++) {
            into.matrix[into.at(n, n)] += noiseVariance * Math.min(2, 4 * rx / samples);
        }
    }
}

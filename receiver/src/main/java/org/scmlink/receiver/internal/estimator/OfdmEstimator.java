package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.PilotPattern;
import org.scmlink.internal.kernel.RowKernels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Estimates H from pilot symbols: across frequency within each pilot block, then along a line in time between the blocks
 * that share a symbol's fading. The carrier's turning is taken out of the pilots first, and put back at the end.
 */
final class OfdmEstimator implements Estimator {
    private static final double LEAST_LEFT_SHARE = 0.25;

    private final Matrices matrices = new Matrices();
    private final Ofdm ofdm;
    private final PilotPattern pattern;
    private final int tx;
    private final int rx;
    private final int used;
    private final int spacing;
    private final int groups;
    private final int pilotSymbols;
    private final int periodSymbols;
    private final long coherence;
    private final List<CombFilter> filters;
    private final Confidence confidence;
    private final RowKernels kernels;
    private final double leftShare;

    /** The subcarriers in whole tiles. */
    private final int padded;

    /** For each pilot block and receive antenna, the real and imaginary part of each pilot of one comb. */
    private final float[] pilots;

    /** Where the estimate from the first antenna lies, for each pilot block and receive antenna. */
    private final int[] seriesAt;

    /** What each use of a pilot block sends. */
    private final float[] pilotValues;
    /** For each pilot block and entry, the real parts of all subcarriers and then their imaginary parts. */
    private final float[] estimates;
    /** The carrier's cosine and sine at each symbol. */
    private final float[] rotations;

    private final float[] tile;
    private long firstUse;
    private double offset;

    OfdmEstimator(FrameLayout layout, Ofdm ofdm, ChannelPrior prior, boolean wiener, Kernel kernel) {
        pattern = layout.pilots();
        this.ofdm = ofdm;
        kernels = RowKernels.of(kernel);
        tx = layout.antennas();
        rx = prior.rxAntennas();
        used = ofdm.used();
        spacing = pattern.combSpacing();
        groups = (tx - 1) / spacing + 1;
        pilotSymbols = pattern.blockUses() / used;
        periodSymbols = pattern.period() / used;
        padded = Tiles.count(used) * TILE;
        coherence =
                prior.variation().moves() ? Long.MAX_VALUE : prior.variation().coherenceUses();
        double interference = Interference.variance(ofdm, prior, true);
        double power = prior.entryPower();
        double noise = (prior.noiseVariance() + interference) / repeats(groups - 1) / power * pattern.noiseGain();
        List<ChannelPrior.Tap> taps = prior.taps();
        filters = IntStream.range(0, spacing)
                .mapToObj(first -> new CombFilter(new CombPlan.Comb(ofdm, taps, first, spacing, wiener), noise, kernel))
                .toList();
        double acrossFrequency = power
                * filters.stream()
                        .mapToDouble(CombFilter::errorVariance)
                        .average()
                        .orElseThrow();
        // A Wiener filter takes up as much of a pilot's noise as its own error amounts to.
        leftShare = Math.max(
                LEAST_LEFT_SHARE,
                1 - acrossFrequency / (power * noise + Double.MIN_NORMAL) * tx / (spacing * pilotSymbols));
        double signal = prior.signalPower();
        confidence = new Confidence(
                IntStream.range(0, periodSymbols)
                        .mapToDouble(symbol -> Math.max(pilotSymbols, symbol) - (pilotSymbols - 1) / 2.0)
                        .map(symbols -> interference
                                + acrossFrequency
                                + signal * missedInTime(prior.variation(), symbols / periodSymbols))
                        .toArray(),
                pattern.period(),
                prior.noiseVariance());
        int blocks = layout.frameUses() / pattern.period() + 1;
        pilots = new float[blocks * rx * 2 * used];
        seriesAt = IntStream.range(0, blocks * rx)
                .map(one -> estimateAt(one / rx, one % rx))
                .toArray();
        pilotValues = new float[pattern.blockUses()];
        IntStream.range(0, pilotValues.length).forEach(pilot -> pilotValues[pilot] = pattern.sign(pilot));
        estimates = Tiles.allocate(blocks * tx * rx, padded);
        rotations = new float[2 * layout.span(layout.frameUses()) / used];
        tile = Tiles.allocate(tx * rx, TILE);
    }

    private int repeats(int group) {
        return (pilotSymbols - 1 - group) / groups + 1;
    }

    /** The share of the channel that a line between two pilot blocks misses, so far along it. */
    private double missedInTime(ChannelPrior.Variation variation, double along) {
        double samples = (double) periodSymbols * ofdm.samplesPerSymbol();
        DoubleUnaryOperator lost =
                part -> 1 - BesselJ.value(0, Math.min(100, 2 * Math.PI * variation.doppler() * samples * part));
        return Math.max(
                        0,
                        2
                                * ((1 - along) * lost.applyAsDouble(along)
                                        + along * lost.applyAsDouble(1 - along)
                                        - along * (1 - along) * lost.applyAsDouble(1)))
                + Math.min(1, variation.phaseStepVariance() * samples * along * (1 - along));
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    @Override
    public void expectOffset(double cyclesPerSample) {
        offset = cyclesPerSample;
    }

    @Override
    public void prepare(long frameFirstUse, int uses, float[] received, float[] csi) {
        firstUse = frameFirstUse;
        for (int symbol = 0; symbol < pattern.periods(uses) * periodSymbols + pilotSymbols; symbol++) {
            double angle = 2 * Math.PI * offset * ofdm.samplesPerSymbol() * symbol;
            rotations[2 * symbol] = (float) StrictMath.cos(angle);
            rotations[2 * symbol + 1] = (float) StrictMath.sin(angle);
        }
        int series = (pattern.periods(uses) + 1) * rx;
        for (int m = 0; m < tx; m++) {
            for (int one = 0; one < series; one++) {
                collect(received, one / rx, m, one % rx, one * 2 * used);
            }
            // Chunk by chunk, so that its weights serve all series while they are in the cache.
            CombFilter filter = filters.get(m % spacing);
            for (int use = 0; use < used; use += CombFilter.CHUNK) {
                for (int one = 0; one < series; one += 2) {
                    int other = Math.min(one + 1, series - 1);
                    int to = seriesAt[one] + m * rx * 2 * padded;
                    filter.apply(
                            use / CombFilter.CHUNK,
                            pilots,
                            one * 2 * used,
                            (other - one) * 2 * used,
                            estimates,
                            to + use,
                            seriesAt[other] - seriesAt[one],
                            padded);
                }
            }
        }
    }

    private int estimateAt(int block, int entry) {
        return Tiles.row(0) + (block * tx * rx + entry) * 2 * padded;
    }

    private void collect(float[] received, int block, int m, int n, int first) {
        Arrays.fill(pilots, first, first + 2 * (used / spacing + Integer.signum(used % spacing)), 0);
        float share = 1f / repeats(m / spacing) / pattern.amplitudes().get(m).floatValue();
        for (int pilot = m / spacing; pilot < pilotSymbols; pilot += groups) {
            int symbol = block * periodSymbols + pilot;
            float cosine = rotations[2 * symbol];
            float sine = rotations[2 * symbol + 1];
            for (int use = m % spacing, to = first; use < used; use += spacing, to += 2) {
                int at = Tiles.position(rx, n, symbol * used + use);
                float weight = share * pilotValues[pilot * used + use];
                pilots[to] += weight * (received[at] * cosine + received[at + TILE] * sine);
                pilots[to + 1] += weight * (received[at + TILE] * cosine - received[at] * sine);
            }
        }
    }

    @Override
    public Matrices perUse(int start, int count) {
        for (int lane = 0, run; lane < count; lane += run) {
            int symbol = (start + lane) / used;
            int use = (start + lane) % used;
            run = Math.min(count - lane, used - use);
            float cosine = rotations[2 * symbol];
            float sine = rotations[2 * symbol + 1];
            for (int m = 0; m < tx; m++) {
                float later = shareOfLater(symbol, m / spacing);
                for (int entry = m * rx; entry < (m + 1) * rx; entry++) {
                    int from = estimateAt(symbol / periodSymbols, entry) + use;
                    kernels.interpolate(
                            estimates,
                            from,
                            from + tx * rx * 2 * padded,
                            padded,
                            later,
                            cosine,
                            sine,
                            tile,
                            Tiles.stream(entry) + lane,
                            run);
                }
            }
        }
        return matrices.at(tile, Tiles.row(0));
    }

    /** The share of the disturbance that {@link #subtractPilot} leaves. */
    double leftShare() {
        return leftShare;
    }

    /** Takes what the estimate of a pilot block expects out of one of its uses, whose parts lie in turn. */
    void subtractPilot(int block, int pilot, float[] samples) {
        int m = pilot / used % groups * spacing + pilot % used % spacing;
        int symbol = block * periodSymbols + pilot / used;
        for (int n = 0; m < tx && n < rx; n++) {
            float sent = pilotValues[pilot] * pattern.amplitudes().get(m).floatValue();
            int at = estimateAt(block, m * rx + n) + pilot % used;
            samples[2 * n] -=
                    sent * (estimates[at] * rotations[2 * symbol] - estimates[at + padded] * rotations[2 * symbol + 1]);
            samples[2 * n + 1] -=
                    sent * (estimates[at] * rotations[2 * symbol + 1] + estimates[at + padded] * rotations[2 * symbol]);
        }
    }

    private float shareOfLater(int symbol, int group) {
        long blockStart = firstUse + (long) (symbol / periodSymbols) * pattern.period();
        long fade = (firstUse + (long) symbol * used) / coherence;
        if (blockStart / coherence != fade) {
            return 1;
        }
        boolean laterShares = (blockStart + pattern.period() + pattern.blockUses() - 1) / coherence == fade;
        return laterShares ? (symbol % periodSymbols - group - (repeats(group) - 1) * groups / 2f) / periodSymbols : 0;
    }
}

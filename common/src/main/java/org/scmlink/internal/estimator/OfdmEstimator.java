package org.scmlink.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.ListedFading;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.receiving.CsiMode;
import org.scmlink.internal.scenario.FrameLayout;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Estimates H from pilot symbols: across frequency within each pilot block, then along a line in time between the blocks
 * that share a symbol's fading. The carrier's turning is taken out of the pilots first, and put back at the end.
 */
final class OfdmEstimator implements Estimator {
    private final Matrices matrices = new Matrices();
    private final Ofdm ofdm;
    private final FrameLayout layout;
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
    private final float[] pilots;
    /** For each pilot block and entry, the real parts of all subcarriers and then their imaginary parts. */
    private final float[] estimates;
    /** The carrier's cosine and sine at each symbol. */
    private final float[] turns;

    private final float[] tile;
    private long firstUse;
    private double offset;

    OfdmEstimator(Settings settings, Ofdm ofdm) {
        this.ofdm = ofdm;
        ChannelSettings channel = settings.channel();
        layout = settings.layout();
        tx = settings.txAntennas();
        rx = settings.rxAntennas();
        used = ofdm.used();
        spacing = ofdm.combSpacing(layout.pilotUses(), tx);
        groups = (tx - 1) / spacing + 1;
        pilotSymbols = layout.pilotUses() / used;
        periodSymbols = layout.pilotPeriod() / used;
        coherence = channel.isFixed() || channel.motion().moves() ? Motion.FOREVER : channel.coherenceUses();
        double interference = Interference.variance(settings);
        double power = channel.fading().listed().map(ListedFading::variance).orElse(1.0);
        double noise = (channel.noiseVariance() + interference) / repeats(groups - 1) / power;
        filters = IntStream.range(0, spacing)
                .mapToObj(first -> new CombFilter(
                        ofdm,
                        channel.profile(),
                        first,
                        spacing,
                        noise,
                        settings.receiver().csi() == CsiMode.LMMSE))
                .toList();
        double acrossFrequency = power
                * filters.stream()
                        .mapToDouble(CombFilter::errorVariance)
                        .average()
                        .orElseThrow();
        double signal = Interference.share(settings, 1);
        confidence = new Confidence(
                IntStream.range(0, periodSymbols)
                        .mapToDouble(symbol -> Math.max(pilotSymbols, symbol) - (pilotSymbols - 1) / 2.0)
                        .map(symbols -> interference
                                + acrossFrequency
                                + signal * missedInTime(channel, symbols / periodSymbols))
                        .toArray(),
                layout.pilotPeriod(),
                channel.noiseVariance());
        pilots = new float[2 * used];
        estimates = new float[(layout.frameUses() / layout.pilotPeriod() + 1) * tx * rx * 2 * used];
        turns = new float[2 * layout.span(layout.frameUses()) / used];
        tile = new float[tx * rx * Tiles.STREAM];
    }

    private int repeats(int group) {
        return (pilotSymbols - 1 - group) / groups + 1;
    }

    /** The share of the channel that a line between two pilot blocks misses, so far along it. */
    private double missedInTime(ChannelSettings channel, double along) {
        double samples = (double) periodSymbols * ofdm.samplesPerSymbol();
        DoubleUnaryOperator lost =
                part -> 1 - BesselJ.value(0, Math.min(100, 2 * Math.PI * channel.doppler() * samples * part));
        return Math.max(
                        0,
                        2
                                * ((1 - along) * lost.applyAsDouble(along)
                                        + along * lost.applyAsDouble(1 - along)
                                        - along * (1 - along) * lost.applyAsDouble(1)))
                + Math.min(1, channel.oscillator().stepVariance() * samples * along * (1 - along));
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
        for (int symbol = 0; symbol < layout.span(uses) / used; symbol++) {
            double angle = 2 * Math.PI * offset * ofdm.samplesPerSymbol() * symbol;
            turns[2 * symbol] = (float) StrictMath.cos(angle);
            turns[2 * symbol + 1] = (float) StrictMath.sin(angle);
        }
        for (int block = 0; block <= layout.span(uses) / layout.pilotPeriod(); block++) {
            for (int entry = 0; entry < tx * rx; entry++) {
                collect(received, block, entry / rx, entry % rx);
                filters.get(entry / rx % spacing).apply(pilots, estimates, (block * tx * rx + entry) * 2 * used);
            }
        }
    }

    private void collect(float[] received, int block, int m, int n) {
        Arrays.fill(pilots, 0);
        float share = 1f / repeats(m / spacing);
        for (int pilot = m / spacing; pilot < pilotSymbols; pilot += groups) {
            int symbol = block * periodSymbols + pilot;
            for (int use = m % spacing; use < used; use += spacing) {
                int at = Tiles.position(rx, n, symbol * used + use);
                float weight = share * ofdm.pilotValue(pilot * used + use);
                pilots[use] +=
                        weight * (received[at] * turns[2 * symbol] + received[at + TILE] * turns[2 * symbol + 1]);
                pilots[used + use] +=
                        weight * (received[at + TILE] * turns[2 * symbol] - received[at] * turns[2 * symbol + 1]);
            }
        }
    }

    @Override
    public Matrices perUse(int start, int count) {
        for (int lane = 0, run; lane < count; lane += run) {
            int symbol = (start + lane) / used;
            int use = (start + lane) % used;
            run = Math.min(count - lane, used - use);
            float cosine = turns[2 * symbol];
            float sine = turns[2 * symbol + 1];
            for (int m = 0; m < tx; m++) {
                float later = shareOfLater(symbol, m / spacing);
                for (int entry = m * rx; entry < (m + 1) * rx; entry++) {
                    int from = (symbol / periodSymbols * tx * rx + entry) * 2 * used + use;
                    int next = from + tx * rx * 2 * used;
                    for (int i = 0, to = entry * Tiles.STREAM + lane; i < run; i++, to++) {
                        float re = estimates[from + i] + later * (estimates[next + i] - estimates[from + i]);
                        float im = estimates[from + used + i]
                                + later * (estimates[next + used + i] - estimates[from + used + i]);
                        tile[to] = re * cosine - im * sine;
                        tile[to + TILE] = re * sine + im * cosine;
                    }
                }
            }
        }
        return matrices.at(tile, 0);
    }

    private float shareOfLater(int symbol, int group) {
        long blockStart = firstUse + (long) (symbol / periodSymbols) * layout.pilotPeriod();
        long fade = (firstUse + (long) symbol * used) / coherence;
        if (blockStart / coherence != fade) {
            return 1;
        }
        boolean laterShares = (blockStart + layout.pilotPeriod() + layout.pilotUses() - 1) / coherence == fade;
        return laterShares ? (symbol % periodSymbols - group - (repeats(group) - 1) * groups / 2f) / periodSymbols : 0;
    }
}

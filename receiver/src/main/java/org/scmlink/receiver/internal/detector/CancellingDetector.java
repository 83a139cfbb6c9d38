package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.linear.Gram;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * MMSE with ordered successive cancellation, the receiver of V-BLAST. It slices the surest remaining stream, subtracts it and
 * drops its column. The LLRs come from a second pass, which subtracts each symbol's mean and leaves its variance as noise, so
 * that they allow for wrong cancellations.
 */
final class CancellingDetector implements TileDetector {
    static final DetectorKind KIND = DetectorKind.of(
                    "mmse-sic",
                    (values, alphabet) ->
                            new LinearDetector.Filter("mmse-sic", true, alphabet.layers(), CancellingDetector::new))
            .with(DetectorKind.Ability.LLRS, DetectorKind.Ability.LONG_LABELS)
            .unless((alphabet, rxAntennas) -> LinearDetector.needsStreams(alphabet));

    /** Keeps a singular channel within what doubles resolve. */
    private static final double LEAST_VARIANCE = 1e-12;

    private final int tx;
    private final int rx;
    private final int intsPerLabel;
    private final double softVariance;
    private final Constellation symbols;
    private final SymbolBelief belief;
    private final StreamPosterior hard;
    private final StreamPosterior soft;
    private final Slicer slicer;
    private final int[][] places;

    /** The matrix {@code [A r]} of one use, and its Gram matrix. */
    private final float[] use;

    private final double[] gram;
    private final float[] projections;

    private CancellingDetector(Detection.Link link) {
        tx = link.alphabet().layers();
        rx = link.rxAntennas();
        intsPerLabel = link.alphabet().intsPerLabel();
        softVariance = link.softVariance();
        symbols = link.alphabet().streams().orElseThrow();
        belief = new SymbolBelief(symbols);
        hard = new StreamPosterior(tx, Math.max(LEAST_VARIANCE * link.unit(), link.noiseVariance()));
        soft = new StreamPosterior(tx, Math.max(LEAST_VARIANCE * link.unit(), softVariance));
        slicer = new Slicer(symbols, 0, link);
        places = LinearDetector.places(tx, symbols.bits());
        use = new float[2 * rx * (tx + 1)];
        gram = new double[2 * (tx + 1) * (tx + 1)];
        projections = Tiles.allocateFloats(tx * ProjectionKernels.SIZE);
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices h = channel.perUse(start, count);
        for (int lane = 0; lane < count; lane++) {
            load(h.values, h.offset + lane, received, Tiles.position(rx, 0, start + lane));
            decide(out.labels, (start + lane) * intsPerLabel);
            if (out.isSoft()) {
                weigh(lane);
            }
        }
        for (int stream = 0; out.isSoft() && stream < tx; stream++) {
            slicer.begin();
            slicer.consider(0, projections, stream * ProjectionKernels.SIZE, out);
            slicer.writeLlrs(out, start, count, tx * symbols.bits(), places[stream]);
        }
    }

    private void load(float[] h, int hAt, float[] received, int at) {
        float share = (float) (1 / Math.sqrt(tx));
        for (int n = 0, to = 0; n < rx; n++) {
            for (int m = 0; m < tx; m++) {
                use[to++] = share * h[hAt + (m * rx + n) * Tiles.STREAM];
                use[to++] = share * h[hAt + (m * rx + n) * Tiles.STREAM + TILE];
            }
            use[to++] = received[at + n * Tiles.STREAM];
            use[to++] = received[at + n * Tiles.STREAM + TILE];
        }
        Gram.ofColumns(use, 0, rx, tx + 1, gram);
    }

    private void decide(int[] labels, int first) {
        hard.begin(gram);
        labels[first] = 0;
        for (int step = 0; step < tx; step++) {
            int stream = hard.surest();
            int symbol = belief.nearest(hard.unbiasedRe(stream), hard.unbiasedIm(stream));
            hard.cancel(stream, symbols.re(symbol), symbols.im(symbol), 0);
            if (intsPerLabel == 1) {
                labels[first] |= symbol << ((tx - 1 - stream) * symbols.bits());
            } else {
                labels[first + stream] = symbol;
            }
        }
    }

    private void weigh(int lane) {
        soft.begin(gram);
        for (int step = 0; step < tx; step++) {
            int stream = soft.surest();
            int at = stream * ProjectionKernels.SIZE + lane;
            projections[at + ProjectionKernels.RE] = (float) soft.unbiasedRe(stream);
            projections[at + ProjectionKernels.IM] = (float) soft.unbiasedIm(stream);
            projections[at + ProjectionKernels.ENERGY] = (float) (soft.sinr(stream) * softVariance);
            if (step < tx - 1) {
                belief.weigh(soft.unbiasedRe(stream), soft.unbiasedIm(stream), soft.sinr(stream));
                soft.cancel(stream, belief.meanRe, belief.meanIm, belief.variance);
            }
        }
    }
}

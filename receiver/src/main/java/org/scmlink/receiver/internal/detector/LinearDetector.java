package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Zero forcing and MMSE for independent streams: with {@code A = Ĥ/√M} and {@code W = (A†A + λI)⁻¹A†}, stream m slices
 * {@code (Wr)_m / (WA)_mm}. It orthogonalises the columns of Ĥ, as forming {@code A†A} in floats would square the
 * condition number and put a floor under the BER.
 */
final class LinearDetector implements TileDetector {
    static final DetectorKind ZF = kind("zf", false)
            .unless((alphabet, rxAntennas) -> needsStreams(alphabet)
                    .or(() -> rxAntennas >= alphabet.layers()
                            ? Optional.empty()
                            : Optional.of("needs at least as many receive as transmit antennas (" + alphabet.layers()
                                    + "), not " + rxAntennas + "; use mmse")));
    static final DetectorKind MMSE = kind("mmse", true).unless((alphabet, rxAntennas) -> needsStreams(alphabet));

    /** Keeps a singular channel finite, and lies below the rounding of any other. */
    private static final double LEAST_LAMBDA = 1e-14;

    private final EliminationKernels kernels;
    private final Slicer slicer;
    private final int tx;
    private final int rx;
    private final int symbolBits;
    private final int intsPerLabel;
    private final float bias;
    private final int[][] places;
    private final int[] symbols = new int[TILE];
    private final float[] projection = Tiles.allocateFloats(ProjectionKernels.SIZE);

    /** A detector that separates streams by a filter. */
    record Filter(String name, boolean allowsForNoise, int streams, Function<Link, TileDetector> opener)
            implements Detection {
        @Override
        public TileDetector open(Link link) {
            return opener.apply(link);
        }

        @Override
        public boolean isolatesSymbols(Alphabet alphabet, Waveform waveform) {
            return true;
        }

        @Override
        public double regularisation(Alphabet alphabet, double noiseVariance) {
            return allowsForNoise ? alphabet.layers() * noiseVariance : 0;
        }

        @Override
        public Optional<String> caveat(int rxAntennas, int dimensions) {
            return dimensions >= streams
                    ? Optional.empty()
                    : Optional.of("warning: H has fewer dimensions than there are streams, so " + name
                            + " cannot separate them and the BER has a floor");
        }
    }

    private static DetectorKind kind(String name, boolean allowsForNoise) {
        return DetectorKind.of(
                        name,
                        (values, alphabet) -> new Filter(
                                name,
                                allowsForNoise,
                                alphabet.layers(),
                                link -> new LinearDetector(link, allowsForNoise ? link.noiseVariance() : 0)))
                .with(DetectorKind.Ability.LLRS, DetectorKind.Ability.LONG_LABELS);
    }

    static Optional<String> needsStreams(Alphabet alphabet) {
        return alphabet.streams().isPresent()
                ? Optional.empty()
                : Optional.of("separates the streams of scheme.type=vblast, which " + alphabet.name()
                        + " does not have; use ml");
    }

    private LinearDetector(Detection.Link link, double lambda) {
        tx = link.alphabet().layers();
        rx = link.rxAntennas();
        Constellation constellation = link.alphabet().streams().orElseThrow();
        float weight = (float) (tx * Math.max(LEAST_LAMBDA * link.unit(), lambda));
        kernels = link.vector()
                ? new VectorEliminationKernels(tx, rx, weight)
                : new ScalarEliminationKernels(tx, rx, weight);
        slicer = new Slicer(constellation, 0, link);
        symbolBits = constellation.bits();
        intsPerLabel = link.alphabet().intsPerLabel();
        bias = (float) (tx * lambda);
        places = places(tx, symbolBits);
    }

    /** For each stream, where the LLRs of its symbol go. */
    static int[][] places(int streams, int symbolBits) {
        return IntStream.range(0, streams)
                .mapToObj(m -> IntStream.range(0, symbolBits)
                        .map(bit -> (m + 1) * symbolBits - 1 - bit)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices h = channel.perUse(start, count);
        kernels.load(h.values, h.offset, received, Tiles.position(rx, 0, start));
        for (int pivot = 0; pivot < tx; pivot++) {
            kernels.measure(pivot);
            for (int other = pivot + 1; other <= tx; other++) {
                kernels.eliminate(pivot, other);
            }
        }
        for (int m = 0; m < tx; m++) {
            kernels.equalise(m, bias, projection);
            slicer.begin();
            slicer.consider(0, projection, 0, out);
            slicer.writeChoices(symbols, 0, count);
            slicer.writeLlrs(out, start, count, tx * symbolBits, places[m]);
            int kept = intsPerLabel == 1 && m > 0 ? -1 : 0;
            for (int lane = 0, at = start * intsPerLabel + m % intsPerLabel; lane < count; lane++, at += intsPerLabel) {
                out.labels[at] = ((out.labels[at] & kept) << symbolBits) | symbols[lane];
            }
        }
    }
}

package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.internal.alphabet.Multiplexed;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Exact ML where the active columns of every codeword are orthogonal. Each column's best symbol is then found alone, and a
 * codeword's metric is the sum of what its columns gain over silence.
 */
final class SeparableDetector implements TileDetector {
    private final ProjectionKernels kernels;
    private final Slicer slicer;
    private final int stackedRows;
    private final int columnCount;
    private final int symbolBits;
    private final int spatialBits;
    private final int bits;
    private final float scale;
    private final int[][] columnsOfWord;
    private final int[] places;
    private final float[] projection = Tiles.allocateFloats(ProjectionKernels.SIZE);

    /** For each column, its own decisions, and their metric less that of silence. */
    private final Decisions[] hard;

    private final Decisions[] soft;
    private final float[][] gains;
    private final float[] metrics;

    /** For each bit, the least metric with a zero and with a one. */
    private final float[] least;

    /** {@code rows} are those of H that one column reaches: all, or those of its own use. */
    SeparableDetector(Detection.Link link, int rows) {
        Multiplexed alphabet = link.alphabet().multiplexed().orElseThrow();
        stackedRows = link.rxAntennas();
        columnCount = alphabet.layers();
        symbolBits = alphabet.symbols().bits();
        spatialBits = alphabet.spatialBits();
        bits = alphabet.bits();
        scale = (float) (1 / link.softVariance());
        kernels = link.vector() ? new VectorProjectionKernels(rows, false) : new ScalarProjectionKernels(rows, false);
        slicer = new Slicer(alphabet.symbols(), 0, link);
        columnsOfWord = Arrays.stream(alphabet.codebook().words())
                .mapToObj(word -> BitSet.valueOf(new long[] {word}).stream().toArray())
                .toArray(int[][]::new);
        places = IntStream.range(0, symbolBits).map(bit -> symbolBits - 1 - bit).toArray();
        hard = Stream.generate(() -> new Decisions(new int[TILE], new float[0]))
                .limit(columnCount)
                .toArray(Decisions[]::new);
        soft = Arrays.stream(hard)
                .map(own -> new Decisions(own.labels, new float[TILE * symbolBits]))
                .toArray(Decisions[]::new);
        gains = new float[columnCount][TILE];
        metrics = new float[columnsOfWord.length];
        least = new float[2 * bits];
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices h = channel.perUse(start, count);
        for (int column = 0; column < columnCount; column++) {
            int firstRow = column / (columnCount * kernels.antennas / stackedRows) * kernels.antennas;
            if (column == 0 || firstRow > 0) {
                kernels.receive(received, Tiles.position(stackedRows, firstRow, start));
            }
            kernels.project(
                    h.values,
                    h.offset + (column * stackedRows + firstRow) * Tiles.STREAM,
                    columnsOfWord[0].length,
                    projection,
                    0);
            slice(column, count, (out.isSoft() ? soft : hard)[column]);
        }
        for (int lane = 0; lane < count; lane++) {
            int word = bestWord(lane);
            int label = word;
            for (int column : columnsOfWord[word]) {
                label = (label << symbolBits) | hard[column].labels[lane];
            }
            out.labels[start + lane] = label;
            if (out.isSoft()) {
                writeLlrs(lane, metrics[word], out.llrs, (start + lane) * bits);
            }
        }
    }

    private void slice(int column, int count, Decisions own) {
        // The residual holds the other columns' signal, whose rounding would drown a faint noise.
        Arrays.fill(projection, ProjectionKernels.RESIDUAL, ProjectionKernels.RESIDUAL + TILE, 0);
        slicer.begin();
        slicer.consider(0, projection, 0, own);
        slicer.writeChoices(own.labels, 0, count);
        slicer.writeLlrs(own, 0, count, symbolBits, places);
        for (int lane = 0; spatialBits > 0 && lane < count; lane++) {
            float re = projection[ProjectionKernels.RE + lane];
            float im = projection[ProjectionKernels.IM + lane];
            gains[column][lane] =
                    slicer.metric(lane) - projection[ProjectionKernels.ENERGY + lane] * (re * re + im * im);
        }
    }

    private int bestWord(int lane) {
        int best = 0;
        for (int word = 0; spatialBits > 0 && word < metrics.length; word++) {
            float sum = 0;
            for (int column : columnsOfWord[word]) {
                sum += gains[column][lane];
            }
            metrics[word] = sum;
            best = sum < metrics[best] ? word : best;
        }
        return best;
    }

    private void writeLlrs(int lane, float bestMetric, float[] llrs, int first) {
        Arrays.fill(least, Confidence.LARGEST_LLR);
        for (int word = 0; word < metrics.length; word++) {
            float cost = (metrics[word] - bestMetric) * scale;
            int bit = 0;
            for (; bit < spatialBits; bit++) {
                lower(2 * bit + ((word >>> (spatialBits - 1 - bit)) & 1), cost);
            }
            for (int column : columnsOfWord[word]) {
                for (int own = lane * symbolBits; own < (lane + 1) * symbolBits; own++, bit++) {
                    float llr = soft[column].llrs[own];
                    lower(2 * bit, llr < 0 ? cost - llr : cost);
                    lower(2 * bit + 1, llr > 0 ? cost + llr : cost);
                }
            }
        }
        for (int bit = 0; bit < bits; bit++) {
            llrs[first + bit] = least[2 * bit + 1] - least[2 * bit];
        }
    }

    private void lower(int index, float cost) {
        least[index] = cost < least[index] ? cost : least[index];
    }
}

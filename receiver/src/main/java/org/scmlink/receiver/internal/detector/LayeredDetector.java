package org.scmlink.receiver.internal.detector;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Exact ML for any alphabet. It tries every value of all but the {@link Alphabet#lastSymbol}, cancels that part from r,
 * and slices the symbol from what is left. Successive hypotheses share the antennas that they cancel first.
 */
final class LayeredDetector implements TileDetector {
    private final Alphabet alphabet;
    private final Alphabet.LastSymbol last;
    private final ProjectionKernels kernels;
    private final Slicer slicer;
    private final int columnFloats;
    private final int restMask;
    private final int antennaBits;
    private final int[] labelOfChoice;
    private final int[] places;
    private final double[] vector;
    private final float[] projection = Tiles.allocateFloats(ProjectionKernels.SIZE);

    /** The samples that are cancelled so far, and a tile of what is left of r before the first and after each. */
    private final int[] cancelledAntennas;

    private final double[] cancelledParts;
    private final float[] remainders;
    private int depth;

    LayeredDetector(Detection.Link link) {
        alphabet = link.alphabet();
        last = alphabet.lastSymbol();
        kernels = ProjectionKernels.of(link);
        slicer = new Slicer(last.symbols(), alphabet.bits() - last.symbols().bits(), link);
        columnFloats = link.rxAntennas() * Tiles.STREAM;
        restMask = ((1 << alphabet.bits()) - 1) & ~last.symbolMask() & ~last.antennaMask();
        antennaBits = Integer.bitCount(last.antennaMask());
        int[] labelBits = IntStream.of(last.symbolMask(), last.antennaMask(), restMask)
                .flatMap(mask -> BitSet.valueOf(new long[] {mask}).stream())
                .toArray();
        places = Arrays.stream(labelBits).map(bit -> alphabet.bits() - 1 - bit).toArray();
        labelOfChoice = new int[1 << alphabet.bits()];
        for (int choice = 1; choice < labelOfChoice.length; choice++) {
            labelOfChoice[choice] =
                    labelOfChoice[choice & (choice - 1)] | (1 << labelBits[Integer.numberOfTrailingZeros(choice)]);
        }
        vector = new double[2 * alphabet.layers()];
        cancelledAntennas = new int[alphabet.layers()];
        cancelledParts = new double[vector.length];
        remainders = Tiles.allocateFloats((alphabet.layers() + 1) * columnFloats);
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices h = channel.perUse(start, count);
        System.arraycopy(received, Tiles.position(kernels.antennas, 0, start), remainders, Tiles.at(0), columnFloats);
        depth = 0;
        slicer.begin();
        int symbolBits = last.symbols().bits();
        for (int hypothesis = 0; hypothesis < labelOfChoice.length >>> symbolBits; hypothesis++) {
            int label = labelOfChoice[hypothesis << symbolBits];
            int antenna = last.antennaOfLabel().applyAsInt(label);
            if (hypothesis >>> antennaBits << antennaBits == hypothesis) {
                cancelAllBut(antenna, label, h);
            }
            kernels.project(h.values, h.offset + antenna * columnFloats, last.weight(), projection, 0);
            slicer.consider(hypothesis, projection, 0, out);
        }
        slicer.writeChoices(out.labels, start, count);
        for (int use = start; use < start + count; use++) {
            out.labels[use] = labelOfChoice[out.labels[use]];
        }
        slicer.writeLlrs(out, start, count, places.length, places);
    }

    /** Hands the kernels r less the vector of a label whose last symbol is the first, without that symbol. */
    private void cancelAllBut(int lastAntenna, int label, Estimator.Matrices h) {
        alphabet.vector(label, vector);
        double norm = Math.sqrt(last.weight());
        vector[2 * lastAntenna] -= last.symbols().re(0) / norm;
        vector[2 * lastAntenna + 1] -= last.symbols().im(0) / norm;
        int level = 0;
        for (int m = 0; m < cancelledAntennas.length; m++) {
            double re = vector[2 * m];
            double im = vector[2 * m + 1];
            if (re == 0 && im == 0) {
                continue;
            }
            if (level >= depth
                    || cancelledAntennas[level] != m
                    || cancelledParts[2 * level] != re
                    || cancelledParts[2 * level + 1] != im) {
                int from = Tiles.at(level * columnFloats);
                kernels.cancel(
                        remainders,
                        from,
                        h.values,
                        h.offset + m * columnFloats,
                        (float) re,
                        (float) im,
                        remainders,
                        from + columnFloats);
                cancelledAntennas[level] = m;
                cancelledParts[2 * level] = re;
                cancelledParts[2 * level + 1] = im;
                depth = level + 1;
            }
            level++;
        }
        kernels.receive(remainders, Tiles.at(level * columnFloats));
    }
}

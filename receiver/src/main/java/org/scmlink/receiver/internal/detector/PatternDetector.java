package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Estimator;

/** The ML and suboptimal detectors for a codebook times one symbol: each codeword is a hypothesis. */
final class PatternDetector implements TileDetector {
    private final Projector projector;
    private final Slicer slicer;
    private final int codewords;
    private final int[] places;
    private final int[] ranks;
    private final float[] projections;
    private int enteredBlock = -1;
    private int lastStart;

    /** With no {@code candidates}, it examines all codewords. */
    PatternDetector(Detection.Link link, int candidates) {
        Patterns alphabet = link.alphabet().patterns().orElseThrow();
        projector = new Projector(link, alphabet.codebook());
        slicer = new Slicer(alphabet.symbols(), alphabet.spatialBits(), link);
        codewords = alphabet.codebook().size();
        places = IntStream.range(0, alphabet.bits())
                .map(bit -> alphabet.bits() - 1 - bit)
                .toArray();
        ranks = new int[candidates * TILE];
        projections = Tiles.allocateFloats((ranks.length > 0 ? codewords : 1) * ProjectionKernels.SIZE);
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        Estimator.Matrices shared = channel.shared(start, count);
        Estimator.Matrices h = shared == null ? channel.perUse(start, count) : shared;
        if (start == 0 || start != lastStart + TILE) {
            enteredBlock = -1;
        }
        lastStart = start;
        if (shared != null && shared.offset != enteredBlock) {
            projector.enterBlock(shared.values, shared.offset);
            enteredBlock = shared.offset;
        }
        projector.receive(received, start);
        slicer.begin();
        boolean suboptimal = ranks.length > 0;
        for (int codeword = 0; codeword < codewords; codeword++) {
            int slot = suboptimal ? codeword * ProjectionKernels.SIZE : 0;
            if (shared != null) {
                projector.projectInBlock(codeword, projections, slot);
            } else {
                projector.project(codeword, h.values, h.offset, projections, slot);
            }
            if (!suboptimal) {
                slicer.consider(codeword, projections, slot, out);
            }
        }
        if (suboptimal) {
            slicer.kernels.shortlist(projections, codewords, ranks);
            for (int codeword = 0; codeword < codewords; codeword++) {
                slicer.consider(codeword, projections, codeword * ProjectionKernels.SIZE, out);
            }
        }
        slicer.writeChoices(out.labels, start, count);
        slicer.writeLlrs(out, start, count, places.length, places);
    }
}

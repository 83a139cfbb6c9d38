package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.alphabet.Stacking;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Decides labels that span several uses, by handing 64 of them at a time to a detector of single uses; see {@link Stacking}. */
public final class StackedDetector implements RunDetector {
    private final Stacking stacking;
    private final int span;
    private final int tx;
    private final int rx;
    private final int bits;

    /** Null where the labels always separate. */
    private final @Nullable TileDetector whole;

    /** Null where they never do. */
    private final @Nullable SeparableDetector separable;

    /** For each use of a label, its H; a lane is a label. */
    private final float[] matrices;

    private final float[] samples;
    private final Columns columns = new Columns();
    private final Decisions hard = new Decisions(new int[TILE], new float[0]);
    private final Decisions soft;

    /** The stacked matrix, as a detector asks for it. */
    private static final class Columns implements Estimator {
        final Matrices tile = new Matrices();

        @Override
        public void prepare(long firstUse, int uses, float[] received, float[] csi) {}

        @Override
        public Matrices perUse(int start, int count) {
            return tile;
        }

        @Override
        public Confidence confidence() {
            return new Confidence(0);
        }
    }

    /** The detector for any alphabet. */
    public static RunDetector open(Detection detection, Detection.Link link) {
        return link.alphabet()
                .stacking()
                .filter(unused -> !detection.spansUses())
                .<RunDetector>map(stacking -> new StackedDetector(detection, link, stacking))
                .orElseGet(() -> detection.open(link));
    }

    private StackedDetector(Detection detection, Detection.Link link, Stacking stacking) {
        this.stacking = stacking;
        span = link.alphabet().usesPerLabel();
        tx = link.alphabet().layers();
        rx = link.rxAntennas();
        bits = link.alphabet().bits();
        Detection.Link larger = link.stacked(stacking.flat());
        boolean always = stacking.isAlwaysSeparable();
        separable = detection.separatesUses() && (always || stacking.conjugatesOddUses())
                ? new SeparableDetector(larger, always ? rx : span * rx)
                : null;
        whole = separable != null && always ? null : detection.open(larger);
        matrices = Tiles.allocate(span * tx * rx, TILE);
        samples = Tiles.allocate(span * rx, TILE);
        columns.tile.values = Tiles.allocate(stacking.flat().layers() * span * rx, TILE);
        columns.tile.offset = Tiles.row(0);
        soft = new Decisions(hard.labels, new float[TILE * bits]);
    }

    @Override
    public void detect(Estimator channel, float[] received, int uses, Decisions out) {
        Decisions tile = out.isSoft() ? soft : hard;
        for (int first = 0; first < uses / span; first += TILE) {
            int count = Math.min(TILE, uses / span - first);
            if (out.pilots.covers(first * span, count * span)) {
                continue;
            }
            gather(channel, received, first * span, count * span);
            stack();
            tile.searchesCut = 0;
            Objects.requireNonNull(separable != null && (whole == null || holds(count)) ? separable : whole)
                    .detectTile(columns, samples, 0, count, tile);
            System.arraycopy(tile.labels, 0, out.labels, first, count);
            System.arraycopy(tile.llrs, 0, out.llrs, out.isSoft() ? first * bits : 0, out.isSoft() ? count * bits : 0);
            out.searchesCut += tile.searchesCut;
        }
    }

    private void gather(Estimator channel, float[] received, int start, int uses) {
        for (int done = 0; done < uses; done += TILE) {
            int count = Math.min(TILE, uses - done);
            Estimator.Matrices h = channel.perUse(start + done, count);
            deal(h.values, h.offset, 2 * tx * rx, done, count, matrices);
            deal(received, Tiles.position(rx, 0, start + done), 2 * rx, done, count, samples);
        }
    }

    /** Deals the lanes of a tile out to the uses of their labels. */
    private void deal(float[] tile, int offset, int rows, int firstUse, int count, float[] out) {
        for (int lane = 0; lane < Math.min(span, count); lane++) {
            int use = (firstUse + lane) % span;
            int label = (firstUse + lane) / span;
            for (int row = 0; row < rows; row++) {
                int to = Tiles.row(use * rows + row) + label;
                for (int from = offset + row * TILE + lane, end = offset + row * TILE + count;
                        from < end;
                        from += span) {
                    out[to++] = tile[from];
                }
            }
        }
    }

    /** Whether both uses of every label have the same H, which makes Alamouti's columns orthogonal. */
    private boolean holds(int count) {
        for (int row = 0; row < 2 * tx * rx; row++) {
            int other = Tiles.row(2 * tx * rx + row);
            if (!Arrays.equals(matrices, Tiles.row(row), Tiles.row(row) + count, matrices, other, other + count)) {
                return false;
            }
        }
        return true;
    }

    private void stack() {
        for (int index = 0; index < stacking.terms().size(); index++) {
            Stacking.Term term = stacking.terms().get(index);
            float sign = stacking.conjugatesOddUses() && term.use() % 2 == 1 ? -1 : 1;
            for (int n = 0; n < rx; n++) {
                weigh(
                        Tiles.stream((term.use() * tx + term.antenna()) * rx + n),
                        (float) term.re(),
                        (float) term.im(),
                        sign,
                        Tiles.stream((term.column() * span + term.use()) * rx + n));
            }
        }
        for (int n = 0; stacking.conjugatesOddUses() && n < rx; n++) {
            Tiles.scale(-1, samples, Tiles.stream(rx + n) + TILE, TILE);
        }
    }

    private void weigh(int from, float re, float im, float sign, int to) {
        float[] out = columns.tile.values;
        for (int lane = 0; lane < TILE; lane++) {
            out[to + lane] = matrices[from + lane] * re - matrices[from + TILE + lane] * im;
            out[to + TILE + lane] = sign * (matrices[from + lane] * im + matrices[from + TILE + lane] * re);
        }
    }
}

package org.scmlink.link.internal.plugin;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.Detection;
import org.scmlink.receiver.internal.detector.TileDetector;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Hands the data uses of each run to a user's process in batches, and checks what comes back. */
final class ExternalDetector implements TileDetector {
    private static final int MOST_LISTED_BITS = 16;
    private static final int MOST_BATCH_BYTES = 4 << 20;

    private final ExternalLine line = ExternalLine.to(ExternalLine.Peer.DETECTOR);
    private final int span;
    private final int tx;
    private final int rx;
    private final int bits;
    private final ByteBuffer setup;
    private final ByteBuffer batch;
    private final ByteBuffer answer;
    private final float[] samples;
    private final float[] matrices;

    /** The use of each row of the batch. A label takes a row for each of its uses. */
    private final int[] rows;

    ExternalDetector(Detection.Link link, boolean wantsLlrs) {
        Alphabet alphabet = link.alphabet();
        tx = alphabet.layers();
        rx = link.rxAntennas();
        bits = alphabet.bits();
        span = alphabet.usesPerLabel();
        rows = new int[Math.max(2 * TILE, MOST_BATCH_BYTES / (2 * Float.BYTES * rx * (tx + 1) + Float.BYTES * bits))];
        samples = new float[2 * rows.length * rx];
        matrices = new float[samples.length * tx];
        batch = ByteBuffer.allocate(Integer.BYTES + Float.BYTES * (samples.length + matrices.length))
                .order(ByteOrder.LITTLE_ENDIAN);
        answer = ByteBuffer.allocate(Float.BYTES * rows.length * bits).order(ByteOrder.LITTLE_ENDIAN);
        int labels = bits > MOST_LISTED_BITS ? 0 : 1 << bits;
        setup = ExternalLine.buffer(6 * Integer.BYTES + Double.BYTES + 2 * Float.BYTES * labels * tx * span);
        if (span > 1) {
            setup.putInt(span);
        }
        setup.putInt(tx)
                .putInt(rx)
                .putInt(bits)
                .putInt(labels)
                .putInt(wantsLlrs ? 1 : 0)
                .putDouble(link.softVariance());
        double[] x = new double[2 * tx * span];
        for (int label = 0; label < labels; label++) {
            alphabet.vector(label, x);
            Arrays.stream(x).forEach(part -> setup.putFloat((float) part));
        }
        setup.flip();
    }

    @Override
    public void detect(Estimator channel, float[] received, int uses, Decisions out) {
        int count = 0;
        for (int start = 0; start < uses; start += TILE) {
            if (count + TILE > rows.length) {
                ask(count, out);
                count = keepUnfinished(count);
            }
            if (!out.pilots.covers(start, TILE)) {
                count = collectTile(channel, received, start, Math.min(TILE, uses - start), out, count);
            }
        }
        if (count >= span) {
            ask(count, out);
        }
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        ask(collectTile(channel, received, start, count, out, 0), out);
    }

    /** Moves the rows of a label that a tile has cut to the front, and returns how many they are. */
    private int keepUnfinished(int count) {
        int rest = count % span;
        System.arraycopy(rows, count - rest, rows, 0, rest);
        System.arraycopy(samples, 2 * (count - rest) * rx, samples, 0, 2 * rest * rx);
        System.arraycopy(matrices, 2 * (count - rest) * rx * tx, matrices, 0, 2 * rest * rx * tx);
        return rest;
    }

    /** Adds the data uses of a tile to the rows of the batch, and returns how many there are now. */
    private int collectTile(Estimator channel, float[] received, int start, int count, Decisions out, int firstRow) {
        Estimator.Matrices h = channel.perUse(start, count);
        int row = firstRow;
        for (int use = start; use < start + count; use++) {
            if (!out.pilots.covers(use, 1)) {
                collect(h.values, h.offset + use - start, received, use, row++);
            }
        }
        return row;
    }

    private void collect(float[] h, int at, float[] received, int use, int row) {
        rows[row] = use;
        for (int n = 0, from = Tiles.position(rx, 0, use); n < rx; n++, from += Tiles.STREAM) {
            samples[2 * (row * rx + n)] = received[from];
            samples[2 * (row * rx + n) + 1] = received[from + TILE];
            for (int m = 0, to = 2 * (row * rx + n) * tx, entry = at + n * Tiles.STREAM;
                    m < tx;
                    m++, to += 2, entry += rx * Tiles.STREAM) {
                matrices[to] = h[entry];
                matrices[to + 1] = h[entry + TILE];
            }
        }
    }

    private void ask(int rowCount, Decisions out) {
        int count = rowCount / span;
        int parts = 2 * count * span * rx;
        batch.clear().putInt(count).asFloatBuffer().put(samples, 0, parts).put(matrices, 0, parts * tx);
        ExternalLine.Due due = new ExternalLine.Due(
                Map.of(ExternalLine.LABELS, Integer.BYTES * count, ExternalLine.LLRS, Float.BYTES * count * bits),
                count + " labels or " + count + " x " + bits + " LLRs");
        int type = line.ask(
                span > 1 ? ExternalLine.SETUP_OVER_USES : ExternalLine.SETUP,
                setup,
                ExternalLine.BATCH,
                batch.clear().limit(Integer.BYTES + Float.BYTES * parts * (tx + 1)),
                due,
                answer);
        for (int row = 0; row < count * span; row += span) {
            int place = rows[row] / span;
            out.labels[place] = type == ExternalLine.LLRS ? takeLlrs(place, out) : takeLabel(place, out);
        }
    }

    private int takeLabel(int place, Decisions out) {
        int label = answer.getInt();
        if (label >>> bits != 0) {
            throw new PluginException(
                    Plugins.EXTERNAL,
                    "returned the label " + label + ", which is outside 0 to " + ((1 << bits) - 1),
                    null);
        }
        for (int bit = 0; out.isSoft() && bit < bits; bit++) {
            out.llrs[place * bits + bit] =
                    ((label >>> (bits - 1 - bit)) & 1) == 0 ? PluginDetector.HARD_LLR : -PluginDetector.HARD_LLR;
        }
        return label;
    }

    private int takeLlrs(int place, Decisions out) {
        int label = 0;
        for (int bit = 0; bit < bits; bit++) {
            float llr = answer.getFloat();
            if (Float.isNaN(llr)) {
                throw new PluginException(Plugins.EXTERNAL, "gave an LLR that is not a number", null);
            }
            label = 2 * label + (llr < 0 ? 1 : 0);
            if (out.isSoft()) {
                out.llrs[place * bits + bit] = Math.max(-Confidence.LARGEST_LLR, Math.min(Confidence.LARGEST_LLR, llr));
            }
        }
        return label;
    }
}

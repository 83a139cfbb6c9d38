package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.linear.Cholesky;
import org.scmlink.internal.tile.Tiles;

/**
 * Multiplies r and Ĥ by the inverse root of the covariance, so that any detector meets white noise of a set variance. A linear MMSE
 * detector behind it is the IRC receiver.
 */
public final class Whitener implements Estimator {
    private final Estimator plain;
    private final Covariances covariances;
    private final Confidence confidence;
    private final int rx;
    private final double whiteAmplitude;
    private final Cholesky root;
    private final Matrices matrices = new Matrices();

    /** For each use of a tile, the filter as a matrix of N columns. */
    private final float[] filters;

    private float[] tile = {};
    private float[] samples = {};
    private float[] channels = {};
    private float[] interferers = {};
    private int layers;

    public Whitener(Estimator plain, Covariances covariances, int rx, double whiteVariance, Confidence confidence) {
        this.plain = plain;
        this.covariances = covariances;
        this.confidence = confidence;
        this.rx = rx;
        whiteAmplitude = Math.sqrt(whiteVariance);
        root = new Cholesky(rx);
        filters = new float[rx * rx * Tiles.STREAM];
    }

    /** Call it before each frame is prepared. */
    public void enter(float[] givenInterferers, int sentLayers) {
        interferers = givenInterferers;
        layers = sentLayers;
    }

    @Override
    public void expectOffset(double cyclesPerSample) {
        plain.expectOffset(cyclesPerSample);
        covariances.expectOffset(cyclesPerSample);
    }

    @Override
    public void prepare(long firstUse, int uses, float[] received, float[] csi) {
        plain.prepare(firstUse, uses, received, csi);
        covariances.prepare(firstUse, uses, received, interferers);
        if (channels.length < Tiles.position(layers * rx, 0, Tiles.count(uses) * TILE)
                || samples.length < received.length) {
            samples = new float[received.length];
            channels = Tiles.allocate(layers * rx, uses);
        }
        for (int start = 0, group = -1; start < uses; start += TILE) {
            int count = Math.min(TILE, uses - start);
            for (int lane = 0; lane < count; lane++) {
                group = load(start + lane, group, lane);
            }
            filter(received, Tiles.position(rx, 0, start), samples, Tiles.position(rx, 0, start), count);
            Matrices h = plain.perUse(start, count);
            for (int m = 0; m < layers; m++) {
                filter(
                        h.values,
                        h.offset + m * rx * Tiles.STREAM,
                        channels,
                        Tiles.position(layers * rx, m * rx, start),
                        count);
            }
        }
    }

    /** Puts the filter of a use into a lane, and returns its group. {@code factored} is the group whose root is at hand. */
    private int load(int use, int factored, int lane) {
        int group = covariances.group(use);
        if (group != factored) {
            covariances.write(group, root);
            root.factor();
        }
        for (int part = 0; part < root.inverseRoot.length; part++) {
            filters[part * TILE + lane] = (float) (whiteAmplitude * root.inverseRoot[part]);
        }
        return group;
    }

    /** What the filter of a use makes of another matrix, which lies in the first lane. */
    public Matrices whiten(Matrices h, int use, int columns) {
        load(use, -1, 0);
        float[] out = tile(columns);
        for (int m = 0; m < columns; m++) {
            filter(h.values, h.offset + m * rx * Tiles.STREAM, out, Tiles.stream(m * rx), 1);
        }
        return matrices.at(out, Tiles.at(0));
    }

    private float[] tile(int columns) {
        tile = tile.length < Tiles.stream(columns * rx) ? Tiles.allocate(columns * rx, TILE) : tile;
        return tile;
    }

    /** One column of N streams, for the first uses of a tile. */
    private void filter(float[] in, int from, float[] out, int to, int count) {
        Arrays.fill(out, to, to + rx * Tiles.STREAM, 0);
        for (int row = 0; row < rx; row++) {
            for (int column = 0; column <= row; column++) {
                int w = (row * rx + column) * Tiles.STREAM;
                int x = from + column * Tiles.STREAM;
                int y = to + row * Tiles.STREAM;
                for (int lane = 0; lane < count; lane++) {
                    out[y + lane] += filters[w + lane] * in[x + lane] - filters[w + TILE + lane] * in[x + TILE + lane];
                    out[y + TILE + lane] +=
                            filters[w + lane] * in[x + TILE + lane] + filters[w + TILE + lane] * in[x + lane];
                }
            }
        }
    }

    @Override
    public float[] filtered(float[] received) {
        return samples;
    }

    @Override
    public Matrices perUse(int start, int count) {
        if (start % TILE + count <= TILE && (start % TILE == 0 || count == 1)) {
            return matrices.at(channels, Tiles.position(layers * rx, 0, start));
        }
        Tiles.copy(channels, start, tile(layers), 0, layers * rx, count);
        return matrices.at(tile, Tiles.at(0));
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }
}

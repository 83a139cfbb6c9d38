package org.scmlink.link.internal.precoding;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Chooses the precoders of a frame from what is known of its channel, and scales them to a sent energy of 1. Not thread-safe. */
public final class PrecoderChooser {
    private static final int BATCH_FLOATS = 1 << 18;

    private final Precoding precoding;
    private final PrecoderGrid grid;
    private final int rx;
    private final PrecoderRule.Shape shape;
    private final PrecoderRule rule;

    /** That of the layers; empty for a rule whose columns are orthonormal, which needs no scaling. */
    private final double[][] covariance;

    private float[] channels = {};
    private Estimator.Matrices tile = new Estimator.Matrices();
    private int tileStart;

    public PrecoderChooser(Precoding precoding, PrecoderGrid grid, int rx, Alphabet alphabet) {
        this.precoding = precoding;
        this.grid = grid;
        this.rx = rx;
        shape = new PrecoderRule.Shape(rx * precoding.averagedUses(), grid.antennas(), grid.layers());
        rule = precoding.rule(shape, alphabet);
        covariance = precoding.method() == Precoding.Method.ZF || precoding.isExternal()
                ? alphabet.covariance()
                : new double[0][];
    }

    /** All precoders of a frame, each from the channel where it first holds. */
    public void chooseAll(Estimator channel, long firstUse, int uses, float[] precoders) {
        choose(channel, grid.count(firstUse, uses), number -> grid.firstUseOf(firstUse, number), uses, precoders);
    }

    /** One for each band, from the channel in the symbol that holds a frame's last use. */
    public float[] chooseAtEnd(Estimator channel, int uses) {
        float[] precoders = new float[grid.bands() * grid.matrixFloats()];
        int start = (uses - 1) / grid.symbolUses() * grid.symbolUses();
        choose(channel, grid.bands(), band -> start + band * grid.bandUses(), start + grid.symbolUses(), precoders);
        return precoders;
    }

    private void choose(Estimator channel, int count, IntUnaryOperator useOf, int end, float[] precoders) {
        int batch = Math.min(count, Math.max(1, BATCH_FLOATS / shape.channelFloats()));
        channels =
                channels.length < batch * shape.channelFloats() ? new float[batch * shape.channelFloats()] : channels;
        tileStart = -1;
        for (int first = 0; first < count; first += batch) {
            int taken = Math.min(batch, count - first);
            for (int index = 0; index < taken; index++) {
                gather(channel, useOf.applyAsInt(first + index), end, index * shape.channelFloats());
            }
            choose(channels, taken, precoders, first * grid.matrixFloats());
        }
    }

    /** The rows of a band, scaled so that {@code H†H} is its mean. Those that the last band lacks are zero. */
    private void gather(Estimator channel, int firstUse, int end, int first) {
        int uses = Math.min(precoding.averagedUses(), grid.symbolUses() - firstUse % grid.symbolUses());
        float scale = (float) (1 / Math.sqrt(uses));
        int to = first;
        for (int use = firstUse; use < firstUse + uses; use++) {
            if (tileStart != use - use % TILE) {
                tileStart = use - use % TILE;
                tile = channel.perUse(tileStart, Math.min(TILE, end - tileStart));
            }
            for (int n = 0; n < rx; n++) {
                for (int antenna = 0, at = tile.offset + n * Tiles.STREAM + use % TILE;
                        antenna < grid.antennas();
                        antenna++, at += rx * Tiles.STREAM) {
                    channels[to++] = scale * tile.values[at];
                    channels[to++] = scale * tile.values[at + TILE];
                }
            }
        }
        Arrays.fill(channels, to, first + shape.channelFloats(), 0);
    }

    void choose(float[] given, int count, float[] precoders, int offset) {
        Arrays.fill(precoders, offset, offset + count * grid.matrixFloats(), 0);
        rule.choose(given, count, precoders, offset);
        for (int index = 0; covariance.length > 0 && index < count; index++) {
            normalise(precoders, offset + index * grid.matrixFloats());
        }
    }

    private void normalise(float[] precoders, int from) {
        double energy = 0;
        for (int row = from; row < from + grid.matrixFloats(); row += 2 * grid.layers()) {
            for (int m = 0, a = row; m < covariance.length; m++, a += 2) {
                for (int k = 0, b = row; k < covariance.length; k++, b += 2) {
                    // The real less the imaginary part, which suits the form in which the covariance is kept.
                    energy += covariance[m][k]
                            * (precoders[a] * ((double) precoders[b] + precoders[b + 1])
                                    + precoders[a + 1] * ((double) precoders[b + 1] - precoders[b]));
                }
            }
        }
        if (energy > 0) {
            for (int at = from; at < from + grid.matrixFloats(); at++) {
                precoders[at] = (float) (precoders[at] / Math.sqrt(energy));
            }
        } else if (precoding.isExternal()) {
            throw ExternalPrecoder.failure("gave a W of all zeros, or one through which the scheme sends nothing");
        } else {
            grid.selectFirst(precoders, from);
        }
    }
}

package org.scmlink.internal.random;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Tiles;

/**
 * Draws the random samples of one tile. What it draws after {@link #seek} depends on the seed, the purpose and the tile's
 * index alone. Not thread-safe.
 */
public final class Sampler {
    /** Streams of Gamma candidates drawn at a time, few enough for the scratch arrays to stay in the L1 cache. */
    private static final int BATCH = 8;

    /** Below this the terms of the logarithm underflow, and a power could come out negative. */
    private static final float LEAST_DIRECT_VARIANCE = 1e-30f;

    private final RandomKernels kernels;
    private final long key;
    private final int[] state = new int[4 * RandomKernels.GENERATORS];
    private final float[] powers = new float[2 * BATCH * Tiles.STREAM];
    private final float[] candidates = new float[BATCH * Tiles.STREAM];
    private final float[] logarithms = new float[BATCH * Tiles.STREAM];

    public Sampler(long seed, Purpose purpose, Kernel kernel) {
        kernels = Kernels.useVector(kernel) ? new VectorRandomKernels() : new ScalarRandomKernels();
        key = SeedHash.of(seed, purpose);
    }

    public void seek(long tile) {
        for (int half = 0; half < 2; half++) {
            long words = SeedHash.at(key, 2 * tile + half);
            kernels.seed(state, 2 * half, (int) words);
            kernels.seed(state, 2 * half + 1, (int) (words >>> 32));
        }
    }

    /** Fills streams of a tile with CN(0, variance), by the Box-Muller method. */
    public void gaussian(float variance, float[] out, int offset, int streams) {
        boolean tiny = variance < LEAST_DIRECT_VARIANCE;
        kernels.powersAndAngles(state, tiny ? 1 : variance, out, offset, streams);
        kernels.toCartesian(out, offset, streams);
        for (int i = 0; tiny && i < streams * Tiles.STREAM; i++) {
            out[offset + i] *= (float) Math.sqrt(variance);
        }
    }

    /** Fills streams of a tile with samples of power {@code scale · power} and uniform phase. */
    public void withUniformPhase(float[] power, float scale, float[] out, int offset, int streams) {
        kernels.powersAndAngles(state, 1, out, offset, streams);
        for (int i = 0; i < streams * TILE; i++) {
            out[offset + i + (i & -TILE)] = power[i] * scale;
        }
        kernels.toCartesian(out, offset, streams);
    }

    /** An array that {@link #gamma} can fill with so many samples; it overshoots by up to a batch. */
    public static float[] gammaBuffer(int count) {
        return new float[count + BATCH * Tiles.STREAM];
    }

    /** Draws Gamma(shape, 1) by Marsaglia and Tsang's rejection method. {@code count} is a multiple of 64. */
    public void gamma(double shape, float[] out, int count) {
        float d = (float) ((shape < 1 ? shape + 1 : shape) - 1.0 / 3);
        float slope = (float) (1 / Math.sqrt(9.0 * d));
        for (int filled = 0; filled < count; ) {
            int streams = Math.min(BATCH, (count - filled) / Tiles.STREAM + 1);
            int drawn = streams * Tiles.STREAM;
            gaussian(2, candidates, 0, streams);
            drawExponentials(drawn);
            kernels.logOfBase(candidates, slope, logarithms, drawn);
            kernels.gammaTest(candidates, logarithms, powers, slope, d, drawn);
            filled = keepAccepted(drawn, out, filled);
        }
        // Gamma(a) is Gamma(a + 1) times a uniform to the power 1/a.
        for (int done = 0; shape < 1 && done < count; done += candidates.length) {
            int batch = Math.min(candidates.length, count - done);
            drawExponentials(batch);
            kernels.decay(out, done, powers, (float) (1 / shape), batch);
        }
    }

    /** {@code out = sqrt(scale · values)}. */
    public void root(float[] values, float scale, float[] out, int offset, int count) {
        kernels.root(values, scale, out, offset, count);
    }

    private int keepAccepted(int drawn, float[] out, int filled) {
        int end = filled;
        for (int i = 0; i < drawn; i++) {
            out[end] = candidates[i];
            // Without a branch, as rejections cannot be predicted.
            end += ~Float.floatToRawIntBits(candidates[i]) >>> 31;
        }
        return end;
    }

    private void drawExponentials(int count) {
        kernels.powersAndAngles(state, 1, powers, 0, count / TILE);
    }

    /** Turns one stream of powers and of angles, in half turns from -1 to 1, into real and imaginary parts. */
    public void toCartesian(float[] stream) {
        kernels.toCartesian(stream, 0, 1);
    }
}

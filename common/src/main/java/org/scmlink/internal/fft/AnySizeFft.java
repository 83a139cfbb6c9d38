package org.scmlink.internal.fft;

import java.util.function.BiConsumer;
import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.scmlink.internal.tile.Tiles;

/** The forward transform for a size that {@link Fft} has no kernels for, by JTransforms. */
final class AnySizeFft implements BiConsumer<float[], float[]> {
    static {
        // Callers have their own threads.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final FloatFFT_1D library;
    private final float[] pairs;
    private final float scale;

    AnySizeFft(int size) {
        library = new FloatFFT_1D(size);
        pairs = new float[2 * size];
        scale = (float) (1 / Math.sqrt(size));
    }

    @Override
    public void accept(float[] re, float[] im) {
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = (i % 2 == 0 ? re : im)[Tiles.row(0) + i / 2] * scale;
        }
        library.complexForward(pairs);
        for (int i = 0; i < pairs.length; i++) {
            (i % 2 == 0 ? re : im)[Tiles.row(0) + i / 2] = pairs[i];
        }
    }
}

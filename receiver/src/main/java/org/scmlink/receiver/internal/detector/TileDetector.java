package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.internal.estimator.Estimator;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.scenario.Settings;

/** Decides labels, 64 uses at a time. Each kind is registered here. Not thread-safe. */
public interface TileDetector {
    /** Decides up to 64 uses from {@code start} on, which is a multiple of 64. A run of uses begins with 0. */
    void detectTile(Estimator channel, float[] received, int start, int count, Decisions out);

    /** Decides the run of uses that the estimator was prepared for. */
    default void detect(Estimator channel, float[] received, int uses, Decisions out) {
        for (int start = 0; start < uses; start += TILE) {
            detectTile(channel, received, start, Math.min(TILE, uses - start), out);
        }
    }

    /** {@code csiErrorVariance} acts as more noise in the soft output. */
    static TileDetector of(Settings settings, Kernel kernel, double csiErrorVariance) {
        boolean vector = Kernels.useVector(kernel);
        double noise = settings.channel().noiseVariance() + csiErrorVariance;
        return switch (settings.receiver().detector()) {
            case ML, SUBOPTIMAL ->
                settings.alphabet().patterns().isPresent()
                        ? new PatternDetector(settings, vector, noise)
                        : new LayeredDetector(settings, vector, noise);
            case ZF -> new LinearDetector(settings, vector, noise, 0);
            case MMSE ->
                new LinearDetector(settings, vector, noise, settings.channel().noiseVariance());
            case PLUGIN -> new PluginDetector(settings);
        };
    }
}

package org.scmlink.analysis.internal.theory;

import java.util.stream.Stream;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Fadings;
import org.scmlink.channel.internal.settings.Geometry;
import org.scmlink.channel.internal.settings.Kronecker;
import org.scmlink.channel.internal.settings.ListedFading;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.Profiles;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.scenario.LayoutResolver;
import org.scmlink.link.internal.scenario.Settings;

/** Stands for a channel with geometry, which no formula covers, by a list of its own draws. Errors over them are an estimate. */
public final class SampledChannel {
    private static final int MOST_MATRICES = 8192;
    private static final double MOST_PAIRS = 4e9;

    private SampledChannel() {}

    public static boolean isNeeded(Settings settings) {
        Geometry geometry = settings.channel().geometry();
        return geometry.isClustered() || geometry.isSteered();
    }

    /** The same link with no geometry, in flat and uncorrelated Rayleigh fading. */
    public static Settings inRayleigh(Settings settings) {
        Stream<String> flat = settings.channel().geometry().isClustered()
                ? Stream.of(
                        Profiles.PROFILE + "=flat",
                        Waveforms.WAVEFORM + "=single-carrier",
                        Motion.COHERENCE_USES + "=",
                        LayoutResolver.FRAME_USES + "=")
                : Stream.empty();
        return settings.with(Stream.of(
                        flat,
                        Stream.of(Fadings.FADING + "=rayleigh"),
                        Kronecker.KEYS.stream().map(key -> key + "="))
                .flatMap(assignments -> assignments)
                .toArray(String[]::new));
    }

    /** The H of one use in each of many fading blocks. */
    static ListedFading of(Settings settings) {
        ChannelSettings channel = Theory.withFreshFading(settings, 0).channel();
        int count = (int) Math.max(1, Math.min(MOST_MATRICES, Math.scalb(MOST_PAIRS, -2 * settings.bitsPerLabel())));
        int symbolUses = channel.waveform().usesPerSymbol();
        Paths paths = Paths.of(channel, Kernel.SCALAR);
        float[] parts = new float[2 * channel.entries() * count];
        for (int matrix = 0; matrix < count; matrix++) {
            paths.trueMatrix(
                    (long) matrix * symbolUses, matrix % symbolUses, false, parts, 2 * channel.entries() * matrix);
        }
        return ListedFading.of(new MatrixList("draws", channel.rxAntennas(), channel.txAntennas(), parts));
    }
}

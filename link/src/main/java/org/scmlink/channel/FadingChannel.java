package org.scmlink.channel;

import java.util.Objects;
import java.util.Optional;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.Distortions;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.path.Sounding;
import org.scmlink.link.internal.scenario.ScheduledParts;
import org.scmlink.link.internal.scenario.Settings;

/**
 * The radio channel {@code r = H x + u}, with {@code H = F^½ W G^½} and {@code u ~ CN(0, σ² I)}. Fading and noise depend
 * on the seed and the index of a use alone, so uses may be passed in any order and grouping. The scenario's schedule applies, and its {@code receiver.csi} decides how the estimate is made. Not thread-safe.
 */
public final class FadingChannel {
    private final Settings settings;
    private final ScheduledParts<Part> stretches;

    private record Part(Chain chain, Optional<Sounding> sounding) {
        void apply(long firstUse, int uses, float[] sent, float[] received, float[] csi) {
            chain.apply(firstUse, uses, sent, received, csi);
            sounding.ifPresent(pilots -> pilots.estimate(firstUse, uses, csi));
        }
    }

    public FadingChannel(Scenario scenario, Kernel kernel) {
        settings = Settings.of(scenario).requireSingleUses();
        stretches = new ScheduledParts<>(
                settings,
                now -> new Part(
                        chain(now, kernel),
                        now.receiver().isCsiGiven() ? Optional.empty() : Optional.of(new Sounding(now, kernel))));
    }

    private static Chain chain(Settings settings, Kernel kernel) {
        Chain chain = new Chain(settings.channel(), kernel);
        chain.paths()
                .includeGains(Distortions.amplification(settings.channel(), settings.alphabet())
                        .gains());
        return chain;
    }

    /**
     * Fades any waveform.
     *
     * @param firstUse the index of the first use in {@code sent}
     * @param sent M streams
     * @param received receives N streams of the same length
     * @param csi receives the estimate of H for each fading block that the uses touch, with entry (n, m) as stream
     *     {@code m · N + n}; the length of {@code sent} always suffices. With a carrier offset or phase noise, each use is a block
     */
    public void apply(long firstUse, SampleBlock sent, SampleBlock received, SampleBlock csi) {
        Objects.checkIndex(firstUse, Long.MAX_VALUE / 2);
        if (sent == received || sent == csi || received == csi) {
            throw new IllegalArgumentException("sent, received and csi must be three different blocks");
        }
        int uses = sent.length();
        int blocks = FadingBlocks.count(settings.channel().csiUses(), firstUse, uses);
        float[] matrices = Tiles.checked(csi, "csi", settings.channelEntries(), blocks);
        float[] in = Tiles.checked(sent, "sent", settings.txAntennas(), uses);
        float[] out = Tiles.checked(received, "received", settings.rxAntennas(), uses);
        long coherence = settings.channel().csiUses();
        stretches.forEach(firstUse, uses, (stage, from, to) -> {
            if (from == 0) {
                stage.apply(firstUse, to, in, out, matrices);
                return;
            }
            int count = to - from;
            int ownBlocks = FadingBlocks.count(coherence, firstUse + from, count);
            float[] partIn = Tiles.slice(in, settings.txAntennas(), from, count);
            float[] partOut = Tiles.allocate(settings.rxAntennas(), count);
            float[] partCsi = Tiles.allocate(settings.channelEntries(), ownBlocks);
            stage.apply(firstUse + from, count, partIn, partOut, partCsi);
            Tiles.copy(partOut, 0, out, from, settings.rxAntennas(), count);
            Tiles.copy(
                    partCsi,
                    0,
                    matrices,
                    FadingBlocks.count(coherence, firstUse, from + 1) - 1,
                    settings.channelEntries(),
                    ownBlocks);
        });
    }
}

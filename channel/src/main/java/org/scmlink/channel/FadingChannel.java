package org.scmlink.channel;

import java.util.Objects;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.channel.internal.Propagation;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FadingBlocks;
import org.scmlink.internal.signal.Tiles;

/**
 * The radio channel {@code r = H x + u}, with {@code H = F^½ W G^½} and {@code u ~ CN(0, σ² I)}. Fading and noise depend
 * on the seed and the index of a use alone, so uses may be passed in any order and grouping. Not thread-safe.
 */
public final class FadingChannel {
    private final Settings settings;
    private final Propagation propagation;

    public FadingChannel(Scenario scenario, Kernel kernel) {
        settings = Settings.of(scenario);
        propagation = new Propagation(settings, kernel);
    }

    /**
     * Fades any waveform.
     *
     * @param firstUse the index of the first use in {@code sent}
     * @param sent M streams
     * @param received receives N streams of the same length
     * @param csi receives the estimate of H for each fading block that the uses touch, with entry (n, m) as stream
     *     {@code m · N + n}; the length of {@code sent} always suffices
     */
    public void apply(long firstUse, SampleBlock sent, SampleBlock received, SampleBlock csi) {
        Objects.checkIndex(firstUse, Long.MAX_VALUE / 2);
        if (sent == received || sent == csi || received == csi) {
            throw new IllegalArgumentException("sent, received and csi must be three different blocks");
        }
        int uses = sent.length();
        int blocks = FadingBlocks.count(settings.channel().coherenceUses(), firstUse, uses);
        float[] matrices = Tiles.checked(csi, "csi", settings.channelEntries(), blocks);
        propagation.apply(
                firstUse,
                uses,
                Tiles.checked(sent, "sent", settings.txAntennas(), uses),
                Tiles.checked(received, "received", settings.rxAntennas(), uses),
                matrices,
                true);
    }
}

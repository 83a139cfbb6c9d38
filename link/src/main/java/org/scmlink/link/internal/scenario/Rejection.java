package org.scmlink.link.internal.scenario;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.receiver.internal.estimator.CsiMode;

/**
 * Whether the receiver whitens the interference before it detects.
 *
 * @param bandUses the neighbouring subcarriers whose pilots it pools to measure a covariance
 */
public record Rejection(boolean isOn, int bandUses) {
    public static final ChoiceKey<Treatment> INTERFERENCE = Key.at(
                    "receiver.interference",
                    "Whether the receiver takes interferers for more white noise, or rejects them with its antennas.")
            .live()
            .quiet()
            .choice("ignore", List.of(Treatment.values()));

    private static final int USUAL_BAND = 12;

    /** What becomes of the interference. */
    public enum Treatment implements Kind {
        IGNORE,
        REJECT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static boolean isAsked(Values values, ChannelSettings channel) {
        return INTERFERENCE.read(values) == Treatment.REJECT
                && channel.interferers().isPresent();
    }

    static Rejection read(Values values, FrameLayout layout, ChannelSettings channel, CsiMode csi) {
        boolean isOn = isAsked(values, channel);
        if (isOn && csi == CsiMode.DIFFERENTIAL) {
            throw values.error(
                    INTERFERENCE,
                    "is reject, but differential detection has no pilots from which to measure a covariance");
        }
        if (!isOn || csi == CsiMode.GIVEN) {
            return new Rejection(isOn, 1);
        }
        int used = layout.waveform().usesPerSymbol();
        int needed = channel.rxAntennas();
        return new Rejection(
                true,
                IntStream.rangeClosed(Math.min(USUAL_BAND, used), used)
                        .filter(band -> sparePilots(layout, channel, band) >= needed)
                        .findFirst()
                        .orElseThrow(() -> values.error(
                                INTERFERENCE,
                                "is reject, but too few pilots are left to measure a covariance: the channel estimate leaves "
                                        + Math.max(0, (int) sparePilots(layout, channel, used)) + " of each block's "
                                        + layout.pilots().blockUses() + ", and " + needed + " antennas need " + needed
                                        + "; raise " + LayoutResolver.PILOT_USES)));
    }

    /** The pilots of a band, less the numbers that it takes to describe H there. */
    private static double sparePilots(FrameLayout layout, ChannelSettings channel, int band) {
        Waveform waveform = layout.waveform();
        double acrossBand = waveform.hasSubcarriers()
                ? band * Math.min(waveform.prefix(), channel.profile().longestDelay()) / waveform.subcarriers()
                : 0;
        return (double) band * layout.pilots().blockUses() / waveform.usesPerSymbol()
                - channel.txAntennas() * (1 + acrossBand);
    }

    static Optional<String> caveat(Settings settings) {
        return Optional.of("warning: " + INTERFERENCE + " has no effect without " + Interferers.COUNT)
                .filter(unused -> !settings.rejection().isOn
                        && settings.shown(INTERFERENCE).equals(Treatment.REJECT.toString()));
    }
}

package org.scmlink.link.internal.scenario;

import java.util.Map;
import java.util.Optional;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelInput;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Fadings;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;

/** The scenario of {@code fade}: a channel for someone else's samples, with no link around it. */
public record FadeSettings(ChannelSettings channel, Map<Key, Object> values, Schedule schedule) implements Setup {
    public static boolean reads(Key key) {
        return key.section().matches("|channel") || key == Waveforms.SAMPLE_RATE;
    }

    /** {@code antennas} are those that send. */
    public static FadeSettings of(Draft draft, int antennas) {
        Values values = draft.toValues();
        draft.entries().keySet().stream().filter(key -> !reads(key)).findFirst().ifPresent(key -> {
            throw values.error(key, "has no effect on scmlink fade, which is the channel alone");
        });
        ChannelSettings channel = ChannelSettings.read(
                values, Resolver.begin(values), ChannelInput.foreign(antennas), Chain.hardware(values));
        if (values.has(ChannelSettings.EBN0_DB)) {
            throw values.error(
                    ChannelSettings.EBN0_DB,
                    "needs bits, and scmlink fade sees only samples; give " + ChannelSettings.SNR_DB);
        }
        if (!Numbers.count(values.text(ChannelSettings.CSI_ERROR_VARIANCE)).equals(Optional.of(0L))) {
            throw values.error(
                    ChannelSettings.CSI_ERROR_VARIANCE,
                    "has no effect on scmlink fade, which gives no channel estimate; remove it");
        }
        values.drop(ChannelSettings.CSI_ERROR_VARIANCE);
        if (!channel.isAllFixed() && !channel.motion().moves() && !values.has(Motion.COHERENCE_USES)) {
            throw values.error(
                    channel.isFixed() ? Interferers.COUNT : Fadings.FADING,
                    "must say how it moves: give "
                            + (channel.fading().canMove() ? Motion.DOPPLER_HZ + ", " + Motion.SPEED + " or " : "")
                            + Motion.COHERENCE_USES + " (inf holds one draw)");
        }
        FadeSettings start = new FadeSettings(
                channel.withLevels(ChannelSettings.SNR_DB.read(values), 0, channel.gains()),
                values.finish(),
                Schedule.none());
        return start.with(start.channel, new ScheduleResolver(values, start).resolve());
    }

    @Override
    public Optional<Settings> link() {
        return Optional.empty();
    }

    @Override
    public int frameUses() {
        return 1;
    }

    @Override
    public FadeSettings with(ChannelSettings other, Schedule steps) {
        return new FadeSettings(other, values, steps);
    }

    @Override
    public FadeSettings withLevels(ChannelSettings other, Map<Key, Object> resolved) {
        return new FadeSettings(other, resolved, Schedule.none());
    }

    @Override
    public FadeSettings resolve(Draft draft) {
        return of(draft, channel.txAntennas());
    }
}

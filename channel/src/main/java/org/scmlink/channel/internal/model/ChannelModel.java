package org.scmlink.channel.internal.model;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.waveform.Direct;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.Waveform;

/** What happens between the antennas: fading, the oscillator and noise. All of it depends on the seed and a sample's index alone. Not thread-safe. */
public interface ChannelModel {
    /** {@code mostUses} bounds the runs that it will be given. */
    static ChannelModel of(Settings settings, Kernel kernel, int mostUses) {
        Waveform waveform = settings.layout().waveform();
        // The delay line moves its paths on a coarse grid, which is much faster than a new matrix for each sample.
        boolean delayLine = waveform instanceof Ofdm
                || (waveform == Direct.FOREIGN
                        && (!settings.channel().profile().isFlat()
                                || settings.channel().isFixed()
                                || settings.channel().motion().moves()));
        return delayLine ? new Multipath(settings, kernel) : new FlatChannel(settings, kernel, Purpose.NOISE, mostUses);
    }

    /** Takes the samples that were sent just before the next run; without this call, those of the last run go on echoing. */
    default void leadIn(float[] earlier) {}

    /** Goes on where another model of the same profile stopped. */
    default void takeOver(ChannelModel previous) {}

    /** Fades whole symbols, and fills in the given estimate if there is an array for it. */
    void apply(long firstUse, int uses, float[] sent, float[] received, float @Nullable [] csi);

    /** Writes the true H of one use, as the real and imaginary part of each entry. */
    void trueMatrix(long use, float[] out, int offset);

    /** Makes {@link #apply} measure the signal power near one of its uses, or everywhere. */
    void measureAround(int use);

    float signalPower();
}

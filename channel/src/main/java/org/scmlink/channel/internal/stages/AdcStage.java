package org.scmlink.channel.internal.stages;

import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;

/** The receiver's ADC, which rounds I and Q to the middles of equal steps, and clips them. */
public final class AdcStage implements Stage {
    private static final CountKey BITS = Key.at(
                    "channel.adc_bits", "The bits of the receiver's ADC for I and for Q; exact unless given.")
            .live()
            .symbol("ADC bits")
            .count(null, 1, 16);
    private static final NumberKey HEADROOM = Key.at(
                    "channel.adc_headroom_db",
                    "How far its full scale lies above the expected root mean square of I or Q, with noise and at a gain of 0 dB.")
            .live()
            .symbol("headroom (dB)")
            .number(12.0, -20, 60);

    public static final StageKind KIND = StageKind.of(
                    "ADC",
                    values -> {
                        int bits = BITS.readInt(values);
                        double headroom = StrictMath.pow(10, HEADROOM.read(values) / 20);
                        return (channel, kernel) -> new AdcStage(
                                bits,
                                headroom
                                        * Math.sqrt((channel.waveform().occupancy()
                                                                * (channel.nominalPower() + channel.interferencePower())
                                                        + channel.noiseVariance())
                                                / 2));
                    },
                    BITS,
                    HEADROOM)
            .followingPower();

    private final double usualStep;
    private final double highest;
    private double step;

    private AdcStage(int bits, double fullScale) {
        usualStep = Math.scalb(fullScale, 1 - bits);
        step = usualStep;
        highest = (1 << (bits - 1)) - 0.5;
    }

    @Override
    public void expectPower(double factor) {
        step = usualStep * Math.sqrt(factor);
    }

    @Override
    public void apply(Signal signal) {
        float[] y = signal.samples;
        for (int at = signal.position(0, 0), end = step > 0 ? signal.end() : 0; at < end; at++) {
            y[at] = (float) (step * Math.max(-highest, Math.min(highest, Math.floor(y[at] / step) + 0.5)));
        }
    }
}

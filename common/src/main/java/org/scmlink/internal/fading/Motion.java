package org.scmlink.internal.fading;

import java.util.List;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;

/**
 * How the channel changes in time.
 *
 * @param doppler cycles per use, or 0 where the channel is drawn anew for each block
 */
public record Motion(long coherenceUses, double doppler) {
    public static final CountKey COHERENCE_USES = Key.at(
                    "channel.coherence_uses", "The uses that share one channel matrix.")
            .count(1L, 1, 1_000_000_000_000L);
    public static final NumberKey DOPPLER = Key.at(
                    "channel.doppler",
                    "The largest Doppler shift in cycles per use, at least 1e-9. It needs rayleigh or rician fading, and coherence_uses of 1.")
            .number(null, 0, 0.1);

    public static final List<Key> KEYS = List.of(COHERENCE_USES, DOPPLER);

    public static Motion read(Values values, Fading fading) {
        long coherence = COHERENCE_USES.read(values);
        if (!values.has(DOPPLER)) {
            return new Motion(coherence, 0);
        }
        double doppler = DOPPLER.read(values);
        if (doppler < 1e-9) {
            throw values.error(
                    DOPPLER, "must be at least 1e-9; for a still channel use " + COHERENCE_USES + " instead");
        }
        if (!fading.isGaussian() || fading.variance() == 0) {
            throw values.error(DOPPLER, "needs rayleigh or rician fading, not " + Fadings.FADING.read(values));
        }
        if (coherence != 1) {
            throw values.error(DOPPLER, "moves the channel at every use, so " + COHERENCE_USES + " must be 1");
        }
        return new Motion(1, doppler);
    }

    public String description() {
        return doppler > 0
                ? "Doppler " + Numbers.brief(doppler)
                : coherenceUses == 1
                        ? "new H every use"
                        : "new H every " + Numbers.brief((double) coherenceUses) + " uses";
    }
}

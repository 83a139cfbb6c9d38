package org.scmlink.channel.internal.settings;

import java.util.List;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;

/**
 * How the channel changes in time: by a new draw for each block of uses, or smoothly.
 *
 * @param doppler the largest Doppler shift in cycles per sample; a channel that moves may stand still for now
 */
public record Motion(long coherenceUses, boolean moves, double doppler, String description) {
    /** The coherence of a channel that is drawn once. */
    public static final long FOREVER = 1L << 60;

    public static final CountKey COHERENCE_USES = Key.at(
                    "channel.coherence_uses",
                    "The uses that share one draw of the channel, or inf. On OFDM they are whole symbols, and 1 means one symbol.")
            .count(1L, 1, 1_000_000_000_000L);
    public static final NumberKey DOPPLER = Key.at(
                    "channel.doppler",
                    "The largest Doppler shift in cycles per use, at least 1e-9. It needs rayleigh or rician fading, and coherence_uses of 1.")
            .number(null, 0, 0.1);
    public static final NumberKey DOPPLER_HZ = Key.at(
                    "channel.doppler_hz",
                    "The same in hertz, up to a tenth of the sample rate. At 0 the channel stands still.")
            .live()
            .insteadOf(DOPPLER)
            .doubtedBelow(0.01, "cycles per use, as channel.doppler takes it")
            .number(null, 0, 1e11);
    public static final NumberKey SPEED = Key.at("channel.speed_kmh", "The same as a speed, with carrier_hz.")
            .live()
            .insteadOf(DOPPLER)
            .number(null, 0, 1e5);
    public static final NumberKey CARRIER = Key.at(
                    "channel.carrier_hz", "The carrier frequency that turns speed_kmh into a Doppler shift.")
            .doubtedBelow(1e5, "megahertz or gigahertz")
            .number(null, 1, 1e13);
    public static final List<Key> KEYS = List.of(COHERENCE_USES, DOPPLER, DOPPLER_HZ, SPEED, CARRIER);

    private static final double LIGHT_KMH = 299_792_458 * 3.6;

    /** Whether one draw serves for ever. */
    public boolean standsStill() {
        return moves ? doppler == 0 : coherenceUses == FOREVER;
    }

    static Motion read(Values values, Fading fading, Waveform waveform) {
        boolean once = Numbers.isInfinity(values.text(COHERENCE_USES));
        long coherence = once ? FOREVER : COHERENCE_USES.read(values);
        if (once) {
            values.keep(COHERENCE_USES, "inf");
        }
        double carrier = values.has(CARRIER) ? CARRIER.read(values) : 0;
        NumberKey key = values.hasInstead(SPEED) ? SPEED : values.hasInstead(DOPPLER_HZ) ? DOPPLER_HZ : DOPPLER;
        if (!values.has(key)) {
            return inBlocks(values, coherence, waveform.usesPerSymbol());
        }
        double given = key.read(values);
        if (key == DOPPLER && given < 1e-9) {
            throw values.error(
                    DOPPLER, "must be at least 1e-9; for a still channel use " + COHERENCE_USES + " instead");
        }
        if (key == DOPPLER && waveform.hasSubcarriers()) {
            throw values.error(
                    DOPPLER,
                    "counts cycles per use, but a use of OFDM is no span of time; give " + DOPPLER_HZ + " or " + SPEED);
        }
        if (key == SPEED && carrier == 0) {
            throw values.error(SPEED, "needs " + CARRIER);
        }
        if (!fading.canMove()) {
            throw values.error(key, "needs rayleigh or rician fading, not " + Fadings.FADING.read(values));
        }
        if (coherence != 1) {
            throw values.error(key, "moves the channel at every use, so " + COHERENCE_USES + " must be 1");
        }
        if (key == DOPPLER) {
            return new Motion(1, true, given, "Doppler " + Numbers.brief(given));
        }
        double hertz = key == SPEED ? given * carrier / LIGHT_KMH : given;
        double doppler = hertz / Waveforms.sampleRate(values, key);
        if (doppler > DOPPLER.most()) {
            throw values.error(
                    key, "makes a Doppler shift of " + Numbers.brief(hertz) + " Hz, over a tenth of the sample rate");
        }
        return new Motion(
                1,
                true,
                doppler,
                key == SPEED
                        ? Numbers.brief(given) + " km/h at " + Numbers.brief(carrier / 1e9) + " GHz"
                        : "Doppler " + Numbers.brief(given) + " Hz");
    }

    private static Motion inBlocks(Values values, long coherence, int symbolUses) {
        if (coherence != 1 && coherence != FOREVER && coherence % symbolUses != 0) {
            throw values.error(
                    COHERENCE_USES, "must be whole OFDM symbols, a multiple of " + symbolUses + ", not " + coherence);
        }
        return new Motion(
                Math.max(coherence, symbolUses),
                false,
                0,
                coherence == FOREVER
                        ? "one H for ever"
                        : coherence > 1
                                ? "new H every " + Numbers.brief((double) coherence) + " uses"
                                : symbolUses > 1 ? "new H every symbol" : "new H every use");
    }
}

package org.scmlink.channel.internal.settings;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.TypicalSignal;
import org.scmlink.internal.waveform.SingleCarrier;
import org.scmlink.internal.waveform.Waveform;

/**
 * What enters a channel.
 *
 * @param waveform null for someone else's samples, in which the channel knows no symbols
 * @param covariance of the antennas' samples; it is asked for only where it matters, as it may be slow
 * @param typical what the antennas send for an alphabet
 * @param arrayGain by what factor precoding typically raises the received power
 */
public record ChannelInput(
        int antennas,
        @Nullable Waveform waveform,
        Supplier<double[][]> covariance,
        Function<Alphabet, TypicalSignal> typical,
        DoubleSupplier arrayGain) {
    /** Each layer has an antenna of its own. */
    public ChannelInput(int antennas, @Nullable Waveform waveform, Supplier<double[][]> covariance) {
        this(
                antennas,
                waveform,
                covariance,
                alphabet -> TypicalSignal.of(alphabet, Objects.requireNonNull(waveform), antennas, null),
                () -> 1);
    }

    /** Samples that are independent from antenna to antenna. */
    public static ChannelInput foreign(int antennas) {
        return new ChannelInput(
                antennas, null, () -> CommonOps_DDRM.identity(antennas).get2DData());
    }

    /** Someone else's samples count like the uses of a single carrier. */
    public Waveform symbols() {
        return waveform == null ? SingleCarrier.WAVEFORM : waveform;
    }

    public boolean isForeign() {
        return waveform == null;
    }

    /** Whether anything behind the channel could undo multipath. */
    boolean allowsMultipath() {
        return waveform == null || waveform.hasSubcarriers();
    }
}

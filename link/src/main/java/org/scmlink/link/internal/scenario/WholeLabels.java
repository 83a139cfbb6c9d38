package org.scmlink.link.internal.scenario;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.alphabet.Codebooks;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;

/** Makes frames, pilots and subcarriers hold whole labels: a default is adjusted, and a given value that misfits is refused. */
record WholeLabels(Values values, int usesPerLabel) {
    /** Past this, the stacked matrix of a label would not fit a node's memory. */
    private static final int MOST_STACKED_ANTENNAS = 256;

    Waveform waveform() {
        Waveform asked = Waveforms.WAVEFORM.read(values).read(values);
        if (asked.usesPerSymbol() % usesPerLabel == 0 || !asked.hasSubcarriers()) {
            return asked;
        }
        int step = ArithmeticUtils.lcm(2, usesPerLabel);
        int most = (asked.subcarriers() - 1) / step * step;
        if (most == 0) {
            throw values.error(
                    Ofdm.SUBCARRIERS, "must be at least " + (step + 1) + " for labels of " + usesPerLabel + " uses");
        }
        if (!isOpen(Ofdm.USED)) {
            throw misfit(Ofdm.USED, asked.usesPerSymbol(), step, most);
        }
        values.assume(Ofdm.USED, Math.max(step, Math.min(most, asked.usesPerSymbol() / step * step)));
        return Waveforms.WAVEFORM.read(values).read(values);
    }

    /** Whether a key is unset, or was set before an override gave the labels their length. */
    boolean isOpen(Key key) {
        return values.yields(key, Codebooks.USES_PER_LABEL) || values.yields(key, Schemes.TYPE);
    }

    /** {@code unit} is what the value must be a multiple of in any case. */
    int require(CountKey key, int uses, int unit) {
        if (uses % usesPerLabel != 0) {
            throw misfit(key, uses, ArithmeticUtils.lcm(unit, usesPerLabel), (int) key.most());
        }
        return uses;
    }

    void requireRoom(int rxAntennas) {
        if (usesPerLabel > 1 && rxAntennas * usesPerLabel > MOST_STACKED_ANTENNAS) {
            throw values.error(
                    ChannelSettings.RX_ANTENNAS,
                    "times the " + usesPerLabel + " uses of a label may be at most " + MOST_STACKED_ANTENNAS);
        }
    }

    private InputException misfit(Key key, int given, int step, int most) {
        return values.error(
                key,
                "must hold whole labels of " + usesPerLabel + " uses, not " + given + "; the nearest that fits is "
                        + IntStream.of(given / step * step, given / step * step + step)
                                .filter(near -> near > 0 && near <= most)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(" or ")));
    }
}

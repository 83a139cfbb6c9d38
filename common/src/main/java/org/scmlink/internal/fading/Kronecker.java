package org.scmlink.internal.fading;

import java.util.List;
import org.scmlink.internal.key.FlagKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;

/** The correlation between antennas, {@code H = F^½ W G^½}, by the coefficients of F and G. */
public record Kronecker(double rx, double tx, boolean correlateMean) {
    public static final NumberKey RX_CORRELATION = Key.at(
                    "channel.rx_correlation", "The correlation of neighbouring receive antennas, ρ.")
            .live()
            .number(0.0, 0, 1);
    public static final NumberKey TX_CORRELATION = Key.at(
                    "channel.tx_correlation", "The correlation of neighbouring transmit antennas, τ.")
            .live()
            .number(0.0, 0, 1);
    public static final FlagKey CORRELATE_MEAN = Key.at(
                    "channel.correlate_mean",
                    "Whether correlation also multiplies the line of sight, as in the paper, which adds received power.")
            .live()
            .flag(true);

    public static final List<Key> KEYS = List.of(RX_CORRELATION, TX_CORRELATION, CORRELATE_MEAN);

    public static Kronecker read(Values values) {
        return new Kronecker(RX_CORRELATION.read(values), TX_CORRELATION.read(values), CORRELATE_MEAN.read(values));
    }

    public boolean isNone() {
        return rx == 0 && tx == 0;
    }

    public String description() {
        return isNone()
                ? "uncorrelated"
                : "correlation " + Numbers.brief(tx) + " at tx and " + Numbers.brief(rx) + " at rx"
                        + (correlateMean ? "" : " (not of the mean)");
    }
}

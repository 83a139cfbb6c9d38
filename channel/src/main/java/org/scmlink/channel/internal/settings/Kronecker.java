package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.stream.Stream;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.FlagKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;

/**
 * The correlation between antennas, {@code H = F^½ W G^½}.
 *
 * @param standard 3GPP's name for it, or empty
 */
public record Kronecker(AntennaCorrelation rx, AntennaCorrelation tx, boolean correlateMean, String standard) {
    public static final NumberKey RX_CORRELATION = Key.at(
                    "channel.rx_correlation",
                    "The correlation of neighbouring receive antennas, ρ, or the whole matrix F as a list of rows or a .csv file.")
            .live()
            .numberOrTable(0, 0, 1);
    public static final NumberKey TX_CORRELATION = Key.at(
                    "channel.tx_correlation",
                    "The correlation of neighbouring transmit antennas, τ, or the whole matrix G.")
            .live()
            .numberOrTable(0, 0, 1);
    public static final FlagKey CORRELATE_MEAN = Key.at(
                    "channel.correlate_mean",
                    "Whether correlation also multiplies the line of sight, as in the paper, which adds received power.")
            .live()
            .flag(true);
    public static final ChoiceKey<Standard> STANDARD = Key.at(
                    "channel.mimo_correlation",
                    "3GPP's correlation at both ends, in place of rx_correlation and tx_correlation.")
            .live()
            .choice(
                    "low",
                    List.of(
                            new Standard("low", 0, 0),
                            new Standard("medium", 0.3, 0.9),
                            new Standard("medium-a", 0.3, 0.3874),
                            new Standard("high", 0.9, 0.9)));
    public static final List<Key> KEYS = List.of(RX_CORRELATION, TX_CORRELATION, CORRELATE_MEAN, STANDARD);

    /** One of 3GPP's levels, with its coefficient at each end. */
    public record Standard(String name, double tx, double rx) implements Kind {
        @Override
        public String toString() {
            return name;
        }
    }

    static Kronecker read(Values values, Fading fading, int rxAntennas, int txAntennas) {
        boolean isClustered = !Profiles.clusters(values).isEmpty();
        boolean isGiven = isClustered || fading.listed().isPresent();
        Key giver = isClustered ? Profiles.PROFILE : Fadings.FADING;
        boolean named = values.has(STANDARD)
                && Stream.of(RX_CORRELATION, TX_CORRELATION).noneMatch(key -> values.yields(STANDARD, key))
                && !(isGiven && values.yields(STANDARD, giver));
        for (Key key : named || isGiven ? List.of(RX_CORRELATION, TX_CORRELATION) : List.<Key>of()) {
            values.imply(key, 0, named ? STANDARD : giver);
        }
        Kronecker own = new Kronecker(
                AntennaCorrelation.read(values, RX_CORRELATION, rxAntennas),
                AntennaCorrelation.read(values, TX_CORRELATION, txAntennas),
                CORRELATE_MEAN.read(values),
                "");
        Key culprit = !own.rx.isNone() ? RX_CORRELATION : !own.tx.isNone() ? TX_CORRELATION : STANDARD;
        if (isGiven && (named || !own.isNone())) {
            throw values.error(
                    culprit,
                    isClustered
                            ? "cannot apply to a CDL channel, whose correlation follows from its arrays and rays; remove it"
                            : "cannot apply to the " + fading.description()
                                    + ", as given matrices are used as they are; remove it");
        }
        if (own.isComplex() && own.correlateMean && fading.mean().abs() > 0) {
            throw values.error(CORRELATE_MEAN, "must be false with a complex correlation matrix and a line of sight");
        }
        if (!named) {
            return own;
        }
        if (!own.isNone()) {
            throw values.error(culprit, "and " + STANDARD + " say the same thing; keep one");
        }
        Standard standard = STANDARD.read(values);
        return new Kronecker(
                AntennaCorrelation.standard(standard.rx, rxAntennas),
                AntennaCorrelation.standard(standard.tx, txAntennas),
                own.correlateMean,
                standard.name);
    }

    public boolean isNone() {
        return rx.isNone() && tx.isNone();
    }

    public boolean isComplex() {
        return rx.isComplex() || tx.isComplex();
    }

    public String description() {
        return isNone()
                ? "uncorrelated"
                : (standard.isEmpty()
                                ? "correlation " + tx + " at tx and " + rx + " at rx"
                                : standard + " 3GPP correlation")
                        + (correlateMean ? "" : " (not of the mean)");
    }
}

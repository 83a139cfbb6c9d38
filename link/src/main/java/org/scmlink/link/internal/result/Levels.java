package org.scmlink.link.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.scenario.Settings;

/** The signal-to-noise ratios of a result. The SINR is null without interferers. */
public record Levels(
        double snrDb,
        double ebn0Db,
        double receivedSnrDb,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double sinrDb) {
    public static Levels of(Settings settings) {
        return new Levels(
                settings.channel().snrDb(),
                settings.ebn0Db(),
                settings.receivedSnrDb(),
                settings.channel().interferers().isPresent() ? settings.receivedSinrDb() : null);
    }

    /** A link that adapts has no one rate, so its Eb/N0 is that of the bits that it delivered. */
    Levels perDeliveredBit(double goodput) {
        return new Levels(
                snrDb, goodput > 0 ? snrDb - 10 * StrictMath.log10(goodput) : Double.NaN, receivedSnrDb, sinrDb);
    }
}

package org.scmlink.link.internal.result;

import org.scmlink.link.internal.scenario.Settings;

/** The signal-to-noise ratios of a result. */
public record Levels(double snrDb, double ebn0Db, double receivedSnrDb) {
    public static Levels of(Settings settings) {
        return new Levels(settings.channel().snrDb(), settings.ebn0Db(), settings.receivedSnrDb());
    }
}

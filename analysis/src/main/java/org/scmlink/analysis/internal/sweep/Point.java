package org.scmlink.analysis.internal.sweep;

import java.util.Map;
import org.scmlink.internal.scenario.Draft;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Settings;

/**
 * One point of a grid. Its settings are resolved on demand, as a large grid could not hold them all.
 *
 * @param name the scenario's name
 * @param curve the name and the values of all axes but the one along the curve
 * @param x the value along the curve, or the SNR if nothing is varied
 */
public record Point(int index, String name, String curve, double x, Map<Key, String> values, Draft draft) {
    public Settings settings() {
        return draft.vary(values).resolve();
    }
}

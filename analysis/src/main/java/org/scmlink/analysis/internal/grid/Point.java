package org.scmlink.analysis.internal.grid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.Settings;

/**
 * One point of a grid. Its settings are resolved on demand, as a large grid could not hold them all.
 *
 * @param name the scenario's name
 * @param curve the name and the values of all axes but the one along the curve
 * @param x the value along the curve, or the SNR if nothing is varied
 */
public record Point(int index, String name, String curve, double x, List<Axis.Value> values, Draft draft) {
    public Settings settings() {
        return resolve(draft, values);
    }

    static Settings resolve(Draft draft, List<Axis.Value> values) {
        return draft.vary(values.stream().collect(Collectors.toMap(Axis.Value::key, Axis.Value::entry)))
                .resolve();
    }

    public Identity identity() {
        Map<String, String> varied = new LinkedHashMap<>();
        values.forEach(value -> varied.put(value.key().toString(), value.text()));
        return new Identity(name, varied);
    }
}

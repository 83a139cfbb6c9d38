package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.function.Supplier;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Identity;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.link.internal.scenario.Settings;

/**
 * A line of a sweep's journal. Its scenario stays JSON until it is needed.
 *
 * @param rule the rule under which a fresh run reaches these counts
 * @param plugins the {@link Plugins#fingerprint} of the jars, if the detector came from one; else 0
 * @param format the version of the journal in which the counts began
 */
record StoredPoint(
        Identity point,
        Method method,
        StopRule rule,

        @JsonRawValue String scenario,

        Counts counts,
        double seconds,
        String kernel,
        long plugins,
        int format) {

    static StoredPoint of(
            Identity point, Job job, String scenario, StopRule rule, Measurement measurement, int format) {
        return new StoredPoint(
                point,
                job.method(),
                rule,
                scenario,
                measurement.counts(),
                measurement.seconds(),
                measurement.kernel(),
                fingerprint(job.settings()),
                format);
    }

    static long fingerprint(Settings settings) {
        return settings.receiver().isPlugin() ? Plugins.fingerprint() : 0;
    }

    /** Format 1 names a point by its index, and keeps the grid and the rule in the journal's first line. */
    static StoredPoint read(JsonNode line, Supplier<Grid.Outline> firstGrid, JsonNode firstRule) {
        if (!line.path("point").isInt()) {
            StoredPoint stored = Json.read(line, StoredPoint.class);
            if (stored.format < Corrections.FORMAT && !stored.isOutdated()) {
                Corrections.migrate(stored.format, Settings.parse(stored.scenario), stored.counts);
            }
            return stored;
        }
        StopRule rule = firstRule.has("uses")
                ? StopRule.exactly(firstRule.path("uses").asLong())
                : StopRule.atErrors(
                        firstRule.path("min_errors").asLong(),
                        firstRule.path("max_uses").asLong());
        return new StoredPoint(
                firstGrid.get().at(line.path("point").asInt()),
                Method.MONTE_CARLO,
                rule,
                line.path("scenario").toString(),
                Counts.fromTree(line.path("counts")),
                Json.number(line.path("seconds")),
                line.path("kernel").asText(),
                0,
                1);
    }

    Job job() {
        return new Job(Settings.parse(scenario), method);
    }

    Measurement measurement() {
        return new Measurement(counts, seconds, kernel);
    }

    /** What the release that began these counts got wrong about such a link. */
    Optional<String> fault() {
        return format == Corrections.FORMAT ? Optional.empty() : Corrections.fault(format, Settings.parse(scenario));
    }

    boolean isOutdated() {
        return fault().isPresent();
    }
}

package org.scmlink.analysis.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Settings;

/** The rows of one curve, as the series that one field makes of them, and the link that they measured. */
final class StoredCurve {
    final Id id;
    private final Description link = new Description(Terms.CAPTION);
    private final Map<Series.Style, List<Series.Sample>> samples = new EnumMap<>(Series.Style.class);

    /** {@code varied} are the values that set the curve apart in its grid. */
    record Id(String folder, String name, String varied, String method, String target) {}

    StoredCurve(Id id) {
        this.id = id;
    }

    /** The BER comes with that after FEC and with its theory, and the capacity with its approximation and bound. */
    void add(JsonNode row, double x, String field, boolean showsSnr) {
        Settings settings = Settings.fromTree(row.path("scenario"));
        link.add(settings);
        if (!showsSnr) {
            link.addSnr(settings);
        }
        if (field.equals("ber") || field.equals("ber_union")) {
            add(
                    row.path("ber_union_kind").asText().equals("bound") ? Series.Style.BOUND : Series.Style.ESTIMATE,
                    row,
                    x,
                    "ber_union");
        }
        if (field.equals("ber")) {
            add(Series.Style.DECODED, row, x, "decoded_ber");
        }
        if (field.equals("capacity")) {
            add(Series.Style.APPROXIMATION, row, x, "capacity_approximation");
            add(
                    row.path("capacity_lower_bound_kind").asText().equals("bound")
                            ? Series.Style.LOWER_BOUND
                            : Series.Style.LOWER_ESTIMATE,
                    row,
                    x,
                    "capacity_lower_bound");
        }
        if (!field.equals("ber_union")) {
            add(Series.Style.MEASURED, row, x, field);
        }
    }

    private void add(Series.Style style, JsonNode row, double x, String field) {
        double y = Json.number(row.path(field));
        if (Double.isNaN(y) || Double.isNaN(x)) {
            return;
        }
        double margin = 1.96 * row.path(field + "_standard_error").asDouble();
        boolean hasInterval = row.hasNonNull(field + "_low");
        samples.computeIfAbsent(style, unused -> new ArrayList<>())
                .add(new Series.Sample(
                        x,
                        y,
                        hasInterval ? Json.number(row.path(field + "_low")) : y - margin,
                        hasInterval ? Json.number(row.path(field + "_high")) : y + margin));
    }

    /** The curve whose colour this one takes: for theory alone, the one simulation of its scheme that is most like it. */
    StoredCurve leader(List<StoredCurve> all) {
        Map<String, Description.Phrase> own = link.phrases();
        TreeMap<Long, List<StoredCurve>> byLikeness = all.stream()
                .filter(other -> id.method.isEmpty()
                        && !other.id.method.isEmpty()
                        && Objects.equals(
                                own.get("scheme"), other.link.phrases().get("scheme")))
                .collect(Collectors.groupingBy(
                        other -> other.link.phrases().entrySet().stream()
                                .filter(own.entrySet()::contains)
                                .count(),
                        TreeMap::new,
                        Collectors.toList()));
        return byLikeness.isEmpty() || byLikeness.lastEntry().getValue().size() > 1
                ? this
                : byLikeness.lastEntry().getValue().get(0);
    }

    boolean isEmpty() {
        return samples.isEmpty();
    }

    /** Theory first, so that measurements are drawn over it; the measured series, or else the first, takes the label. */
    Stream<Series> series(String label, int colour) {
        Series.Style named = samples.keySet().iterator().next();
        return samples.entrySet().stream()
                .sorted(Comparator.comparing(entry -> !entry.getKey().isTheory()))
                .map(entry ->
                        new Series(entry.getKey() == named ? label : "", colour, entry.getKey(), entry.getValue()));
    }

    /** Each aspect of the link in words, the method and any target. */
    Map<String, Description.Phrase> phrases() {
        Map<String, Description.Phrase> phrases = link.phrases();
        phrases.put("method", Description.Phrase.whole("method", id.method));
        phrases.put("target", Description.Phrase.whole("target", id.target));
        return phrases;
    }
}

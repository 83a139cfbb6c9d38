package org.scmlink.analysis.internal.figure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Shares the description of each curve's link between its label, for what sets it apart, and the caption, for the rest. */
final class CurveNames {
    private static final int MOST_ALTERNATIVES = 6;

    private final List<StoredCurve> curves;
    private final Map<String, Set<String>> aspects = new LinkedHashMap<>();

    CurveNames(List<StoredCurve> curves) {
        this.curves = curves;
        curves.forEach(curve -> curve.phrases()
                .forEach((aspect, phrase) -> aspects.computeIfAbsent(aspect, unused -> new LinkedHashSet<>())
                        .add(phrase)));
    }

    /** The first of these forms that tells all curves apart. */
    List<String> labels() {
        boolean severalNames = curves.stream().map(StoredCurve::name).distinct().count() > 1;
        Function<StoredCurve, String> name = curve -> severalNames || curves.size() == 1 ? curve.name() : "";
        List<Function<StoredCurve, String>> forms = List.of(
                curve -> join(": ", name.apply(curve), differences(curve)),
                curve -> join(": ", join(", ", name.apply(curve), curve.varied()), differences(curve)),
                curve -> join(": ", join(", ", curve.folder(), name.apply(curve), curve.varied()), differences(curve)));
        return forms.stream()
                .map(form -> curves.stream().map(form).toList())
                .filter(labels -> !labels.contains("") && Set.copyOf(labels).size() == curves.size())
                .findFirst()
                .orElseGet(() -> curves.stream().map(forms.get(2)).toList());
    }

    private String differences(StoredCurve curve) {
        return join(
                ", ",
                curve.phrases().entrySet().stream()
                        .filter(aspect ->
                                aspects.getOrDefault(aspect.getKey(), Set.of()).size() > 1)
                        .map(Map.Entry::getValue)
                        .toArray(String[]::new));
    }

    /** Where the user's labels have replaced ours, the caption also lists what differs. */
    String caption(boolean withDifferences) {
        return join(
                ", ",
                aspects.entrySet().stream()
                        .filter(aspect -> withDifferences || aspect.getValue().size() == 1)
                        .map(aspect -> aspect.getValue().size() > MOST_ALTERNATIVES
                                ? aspect.getKey() + " varied"
                                : join(" or ", aspect.getValue().toArray(String[]::new)))
                        .toArray(String[]::new));
    }

    private static String join(String separator, String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }
}

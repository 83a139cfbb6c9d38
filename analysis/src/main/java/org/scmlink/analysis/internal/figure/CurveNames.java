package org.scmlink.analysis.internal.figure;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scmlink.link.internal.scenario.Description;

/** Shares the description of each curve's link between its label, for what sets it apart, and the caption, for the rest. */
final class CurveNames {
    private static final int MOST_ALTERNATIVES = 6;

    private final List<StoredCurve> curves;
    private final Map<String, Set<Description.Phrase>> aspects = new LinkedHashMap<>();
    private final Set<String> differing = new HashSet<>();

    CurveNames(List<StoredCurve> curves) {
        this.curves = curves;
        curves.forEach(curve -> curve.phrases()
                .forEach((aspect, phrase) -> aspects.computeIfAbsent(aspect, unused -> new LinkedHashSet<>())
                        .add(phrase)));
        aspects.forEach((aspect, phrases) -> {
            List<Map<String, String>> parts =
                    phrases.stream().map(Description.Phrase::parts).toList();
            parts.stream()
                    .flatMap(own -> own.keySet().stream())
                    .filter(part -> parts.stream()
                                    .map(own -> own.getOrDefault(part, ""))
                                    .distinct()
                                    .count()
                            > 1)
                    .forEach(differing::add);
        });
    }

    /** The first of these forms that tells all curves apart. */
    List<String> labels() {
        boolean severalNames =
                curves.stream().map(curve -> curve.id.name()).distinct().count() > 1;
        Function<StoredCurve, String> name = curve -> severalNames || curves.size() == 1 ? curve.id.name() : "";
        List<Function<StoredCurve, String>> forms = List.of(
                this::differences,
                curve -> join(": ", name.apply(curve), differences(curve)),
                curve -> join(": ", join(", ", name.apply(curve), curve.id.varied()), differences(curve)),
                curve -> join(
                        ": ", join(", ", curve.id.folder(), name.apply(curve), curve.id.varied()), differences(curve)));
        return forms.stream()
                .map(form -> curves.stream().map(form).toList())
                .filter(labels -> !labels.contains("") && Set.copyOf(labels).size() == curves.size())
                .findFirst()
                .orElseGet(
                        () -> curves.stream().map(forms.get(forms.size() - 1)).toList());
    }

    /** A scheme's name holds its M. */
    private String differences(StoredCurve curve) {
        return join(
                ", ",
                curve.phrases().values().stream()
                        .flatMap(phrase -> phrase.parts().entrySet().stream())
                        .filter(part -> differing.contains(part.getKey())
                                && !(part.getKey().equals("M") && differing.contains("scheme")))
                        .map(Map.Entry::getValue)
                        .toArray(String[]::new));
    }

    /** Where the user's labels have replaced ours, the caption also lists what differs. */
    String caption(boolean withDifferences) {
        return join(
                ", ",
                aspects.entrySet().stream()
                        .map(aspect -> shared(aspect.getKey(), aspect.getValue(), withDifferences))
                        .toArray(String[]::new));
    }

    private String shared(String aspect, Set<Description.Phrase> phrases, boolean withDifferences) {
        if (phrases.size() == 1 || withDifferences) {
            return phrases.size() > MOST_ALTERNATIVES
                    ? aspect + " varied"
                    : join(
                            " or ",
                            phrases.stream().map(Description.Phrase::text).toArray(String[]::new));
        }
        return join(
                ", ",
                phrases.iterator().next().parts().entrySet().stream()
                        .filter(part -> !differing.contains(part.getKey()))
                        .map(Map.Entry::getValue)
                        .toArray(String[]::new));
    }

    private static String join(String separator, String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }
}

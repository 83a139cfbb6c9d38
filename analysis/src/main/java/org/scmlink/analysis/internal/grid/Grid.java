package org.scmlink.analysis.internal.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;

/** Every combination of some scenarios and axes, in curves. Making one checks every point. */
public final class Grid {
    public static final int MAX_POINTS = 100_000;

    private static final int MOST_NOTICES = 20;

    private final Map<String, Draft> scenarios;
    private final List<Axis> axes;
    private final List<List<Point>> curves = new ArrayList<>();
    private final Map<String, Description> links = new LinkedHashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final Map<String, String> rates = new LinkedHashMap<>();
    private final Set<Key> effective = new HashSet<>(Set.of(ScenarioKeys.SCHEDULE));
    private final boolean showsSnr;
    private boolean coded;
    private boolean estimated;
    private int size;

    public Grid(Map<String, Draft> scenarios, List<String> varied) {
        this(scenarios, varied, true);
    }

    /** Without {@code showsSnr}, the links are named without their SNR, which a search replaces. */
    public Grid(Map<String, Draft> scenarios, List<String> varied, boolean showsSnr) {
        this.showsSnr = showsSnr;
        this.scenarios = scenarios;
        axes = varied.stream()
                .map(Axis::parse)
                .sorted(Comparator.comparing((Axis axis) -> !axis.hasMatrices())
                        .thenComparing(Axis::key, Axis.alongLast()))
                .toList();
        Set<Key> keys = new HashSet<>();
        double points = scenarios.size();
        for (Axis axis : axes) {
            if (!keys.add(axis.key())) {
                throw new InputException("--vary: " + axis.key() + " is varied twice");
            }
            points *= axis.values().size();
            notices.addAll(axis.warnings());
            if (scenarios.values().stream().anyMatch(draft -> draft.isSetByOption(axis.key()))) {
                notices.add("warning: --set " + axis.key() + " has no effect, as --vary gives that key");
            }
        }
        if (points > MAX_POINTS) {
            throw tooLarge();
        }
        scenarios.forEach((name, draft) -> expand(name, draft, List.of()));
        for (Key key : keys) {
            if (!effective.contains(key.usual())) {
                throw new InputException("--vary: " + key + " has no effect at any point of this grid");
            }
        }
        if (rates.size() > 1) {
            notices.add("note: these results differ in rate, so they do not compare at one SNR alone: "
                    + rates.entrySet().stream()
                            .map(rate -> rate.getValue() + " carries " + rate.getKey())
                            .collect(Collectors.joining(", "))
                    + " information bits a use");
        }
    }

    /** The scenario files by name, with assignments applied; the built-in scenario if there are none. */
    public static Map<String, Draft> load(List<Path> files, List<String> assignments) {
        if (files.isEmpty()) {
            return Map.of("default", ScenarioReader.builtIn().set(assignments));
        }
        Map<String, Long> stems = files.stream().collect(Collectors.groupingBy(Grid::stem, Collectors.counting()));
        Map<String, Draft> drafts = new LinkedHashMap<>();
        for (Path file : files) {
            String name = stems.getOrDefault(stem(file), 0L) == 1 ? stem(file) : file.toString();
            if (drafts.put(name, ScenarioReader.read(file).set(assignments)) != null) {
                throw new InputException("the scenario " + file + " is given twice");
            }
        }
        return drafts;
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.(ya?ml|json)$", "");
    }

    static InputException tooLarge() {
        return new InputException("the grid is too large: the limit is 100,000 points");
    }

    private void expand(String name, Draft draft, List<Axis.Value> fixed) {
        if (fixed.size() < axes.size() - 1) {
            axes.get(fixed.size()).values().forEach(value -> expand(name, draft, with(fixed, value)));
            return;
        }
        List<String> label = new ArrayList<>(scenarios.size() > 1 || fixed.isEmpty() ? List.of(name) : List.of());
        fixed.forEach(value -> label.add(value.key().leaf() + " " + value.text()));
        String curveName = String.join(", ", label);
        List<Point> curve = new ArrayList<>();
        for (List<Axis.Value> values : along().map(axis ->
                        axis.values().stream().map(value -> with(fixed, value)).toList())
                .orElse(List.of(fixed))) {
            Settings settings = Point.resolve(draft, values);
            note(name, settings);
            curve.add(new Point(
                    size++,
                    name,
                    curveName,
                    values.isEmpty()
                            ? settings.channel().snrDb()
                            : values.get(values.size() - 1).position(),
                    values,
                    draft));
        }
        curves.add(curve);
    }

    private void note(String name, Settings settings) {
        Description link =
                links.computeIfAbsent(name, unused -> new Description()).add(settings);
        if (!runsAlongSnr() && showsSnr) {
            link.addSnr(settings);
        }
        settings.values().keySet().forEach(key -> effective.add(key.usual()));
        coded |= settings.layout().code().hasWords();
        estimated |= settings.receiver().csi().isEstimated();
        if (notices.size() < MOST_NOTICES) {
            notices.addAll(Caveats.of(settings));
            Caveats.passedOver(settings, Timing.KEYS, "this command has no queue and keeps no time")
                    .ifPresent(notices::add);
        }
        if (rates.size() < MOST_NOTICES && !settings.feedback().adapts()) {
            Code code = settings.layout().code();
            rates.putIfAbsent(
                    Numbers.plain(Math.round(100 * settings.layout().informationBitsPerUse()) / 100.0),
                    settings.alphabet().name() + (code.hasWords() ? " with " + code.description(Terms.TYPED) : ""));
        }
    }

    private static List<Axis.Value> with(List<Axis.Value> values, Axis.Value next) {
        return Stream.concat(values.stream(), Stream.of(next)).toList();
    }

    /** The axis that curves run along. */
    public Optional<Axis> along() {
        return axes.isEmpty() ? Optional.empty() : Optional.of(axes.get(axes.size() - 1));
    }

    public boolean runsAlongSnr() {
        return along().map(Axis::key).filter(Axis::isSnr).isPresent();
    }

    public Map<String, Draft> scenarios() {
        return scenarios;
    }

    public List<Axis> axes() {
        return axes;
    }

    public List<Key> keys() {
        return axes.stream().map(Axis::key).toList();
    }

    public List<List<Point>> curves() {
        return curves;
    }

    public Stream<Point> points() {
        return curves.stream().flatMap(List::stream);
    }

    public int size() {
        return size;
    }

    /** By the name of each scenario, the links of all its points. */
    public Map<String, Description> links() {
        return links;
    }

    /** What a reader must know before comparing or quoting the results. */
    public Set<String> notices() {
        return notices;
    }

    public boolean hasFec() {
        return coded;
    }

    public boolean hasEstimatedCsi() {
        return estimated;
    }

    /** What identifies the grid, apart from the content of its scenarios. */
    public record Outline(List<String> scenarios, Map<String, List<String>> vary) {
        /** The point at an index of the grid's order. */
        public Identity at(int index) {
            Map<String, String> varied = new LinkedHashMap<>();
            int stride = vary.values().stream().mapToInt(List::size).reduce(1, Math::multiplyExact);
            String name = scenarios.get(index / stride);
            for (Map.Entry<String, List<String>> axis : vary.entrySet()) {
                stride /= axis.getValue().size();
                varied.put(
                        axis.getKey(),
                        axis.getValue().get(index / stride % axis.getValue().size()));
            }
            return new Identity(name, varied);
        }
    }

    public Outline outline() {
        Map<String, List<String>> varied = new LinkedHashMap<>();
        axes.forEach(axis -> varied.put(
                axis.key().toString(),
                axis.values().stream().map(Axis.Value::text).toList()));
        return new Outline(List.copyOf(scenarios.keySet()), varied);
    }
}

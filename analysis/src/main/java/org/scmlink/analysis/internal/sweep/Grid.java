package org.scmlink.analysis.internal.sweep;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.Json;
import org.scmlink.internal.scenario.Draft;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Numbers;
import org.scmlink.internal.scenario.ScenarioReader;
import org.scmlink.internal.scenario.Settings;

/** Every combination of some scenarios and axes, in curves. Making one checks every point. */
public final class Grid {
    public static final int MAX_POINTS = 100_000;

    private final List<String> names;
    private final List<Axis> axes;
    private final List<List<Point>> curves = new ArrayList<>();
    private int size;

    /** Curves run along the SNR if it is varied, else along the last numeric axis, else along the last. */
    public Grid(Map<String, Draft> scenarios, List<String> varied) {
        names = List.copyOf(scenarios.keySet());
        axes = varied.stream()
                .map(Axis::parse)
                .sorted(Comparator.comparing(Axis::isSnr).thenComparing(Axis::isNumeric))
                .toList();
        Set<Key> keys = EnumSet.noneOf(Key.class);
        double points = scenarios.size();
        for (Axis axis : axes) {
            if (!keys.add(axis.key())) {
                throw new InputException("--vary: " + axis.key() + " is varied twice");
            }
            points *= axis.values().size();
        }
        if (points > MAX_POINTS) {
            throw tooLarge();
        }
        scenarios.forEach((name, draft) -> expand(name, draft, new LinkedHashMap<>()));
        for (Key key : keys) {
            if (key != Key.SCHEDULE
                    && points().noneMatch(point -> point.settings().values().containsKey(key))) {
                throw new InputException("--vary: " + key + " has no effect at any point of this grid");
            }
        }
    }

    /** The scenario files by name, with assignments applied; the built-in scenario if there are none. */
    public static Map<String, Draft> load(List<Path> files, List<String> assignments) {
        if (files.isEmpty()) {
            return Map.of("default", ScenarioReader.builtIn().set(assignments));
        }
        Map<String, Draft> drafts = new LinkedHashMap<>();
        for (Path file : files) {
            boolean isUnique = files.stream()
                            .filter(other -> stem(other).equals(stem(file)))
                            .count()
                    == 1;
            if (drafts.put(
                            isUnique ? stem(file) : file.toString(),
                            ScenarioReader.read(file).set(assignments))
                    != null) {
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

    private void expand(String name, Draft draft, Map<Key, String> fixed) {
        if (fixed.size() < axes.size() - 1) {
            Axis axis = axes.get(fixed.size());
            for (String value : axis.values()) {
                expand(name, draft, with(fixed, axis.key(), value));
            }
            return;
        }
        List<String> label = new ArrayList<>(names.size() > 1 || fixed.isEmpty() ? List.of(name) : List.of());
        fixed.forEach((key, value) -> label.add(key.leaf() + " " + value));
        List<Point> curve = new ArrayList<>();
        for (Map<Key, String> values : along().map(axis -> axis.values().stream()
                        .map(value -> with(fixed, axis.key(), value))
                        .toList())
                .orElse(List.of(fixed))) {
            Settings settings = draft.vary(values).resolve();
            double x = along().map(axis -> axis.isNumeric() ? position(axis, curve.size()) : curve.size())
                    .orElse(settings.channel().snrDb());
            curve.add(new Point(size++, name, String.join(", ", label), x, values, draft));
        }
        curves.add(curve);
    }

    private static double position(Axis axis, int index) {
        return Numbers.decimal(axis.values().get(index))
                .map(BigDecimal::doubleValue)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Map<Key, String> with(Map<Key, String> values, Key key, String value) {
        Map<Key, String> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return more;
    }

    /** The axis that curves run along. */
    public Optional<Axis> along() {
        return axes.isEmpty() ? Optional.empty() : Optional.of(axes.get(axes.size() - 1));
    }

    public boolean runsAlongSnr() {
        return along().filter(Axis::isSnr).isPresent();
    }

    public List<Axis> axes() {
        return axes;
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

    /** What identifies the grid, apart from the content of its scenarios. */
    public Map<String, Object> describe() {
        Map<String, Object> varied = new LinkedHashMap<>();
        axes.forEach(axis -> varied.put(axis.key().toString(), axis.values()));
        return Json.object("scenarios", names, "vary", varied);
    }

    /** The start of a result row: which point it is. */
    public static Map<String, Object> identify(Point point, Settings settings) {
        Map<String, Object> row = Json.object("name", point.name());
        // Underscores keep the names valid in MATLAB. A key that is idle at this point stays empty.
        point.values()
                .forEach((key, text) -> row.put(
                        column(key),
                        key == Key.SCHEDULE ? text : settings.values().getOrDefault(key, Double.NaN)));
        return row;
    }

    public static String column(Key key) {
        return key.toString().replace('.', '_');
    }
}

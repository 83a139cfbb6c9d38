package org.scmlink.link.internal.scenario;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.channelfile.MatrixFiles;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.key.TextKey;
import org.scmlink.internal.text.NumberTable;
import org.scmlink.internal.text.TableFile;
import org.scmlink.internal.text.TextFile;
import org.scmlink.link.internal.plugin.Plugins;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Turns YAML or JSON into a {@link Draft}. Scalars stay as typed, so {@code 0011} is never taken for a number. */
public final class ScenarioReader {
    private static final String BUILT_IN = """
            scheme: {type: scm, tx_antennas: 7, spatial_bits: 3, modulation: 16qam}
            channel: {rx_antennas: 4, fading: rician, k_factor: 5, rx_correlation: 0.5, tx_correlation: 0.5, snr_db: 20}
            """;

    private final String name;
    private final YamlNodes yaml;

    /** What paths are relative to; null for text from another process, which must never open a file here. */
    private final @Nullable Path folder;

    private boolean liveOnly;

    private ScenarioReader(String name, boolean withLines, @Nullable Path folder) {
        this.name = name;
        yaml = new YamlNodes(name, withLines);
        this.folder = folder;
    }

    static Draft stored(String text) {
        return new ScenarioReader("scenario", true, null).draft(text).asResolved();
    }

    public static Draft builtIn() {
        return new ScenarioReader("the built-in scenario", false, Path.of("")).draft(BUILT_IN);
    }

    public static Draft read(Path file) {
        return new ScenarioReader(file.toString(), true, file.resolveSibling(""))
                .draft(TextFile.read(file, "scenario", YamlNodes.MOST_MIB));
    }

    public static Draft parse(String text, String name) {
        return new ScenarioReader(name, true, Path.of("")).draft(text);
    }

    private Draft draft(String text) {
        Map<Key, Entry> entries =
                entries(yaml.compose(text).orElseThrow(() -> new InputException(name + ": the scenario is empty")));
        entries.values().removeIf(Entry::unsets);
        return new Draft(name, entries);
    }

    /** The keys of a change to a running link. */
    static Map<Key, Entry> liveEntries(String text, String name) {
        ScenarioReader reader = new ScenarioReader(name, false, null);
        reader.liveOnly = true;
        return reader.yaml.compose(text).map(reader::entries).orElseGet(Map::of);
    }

    /** One value from the command line. */
    public static Entry value(Key key, String text, String option) {
        String stripped = text.strip();
        ScenarioReader reader = new ScenarioReader(option + " " + key, false, Path.of(""));
        if (stripped.isEmpty() || YamlNodes.NULL.matcher(stripped).matches()) {
            return new Entry("", option, 0);
        }
        if ("[{\"'".indexOf(stripped.charAt(0)) >= 0) {
            return new Entry(reader.value(key, reader.yaml.compose(stripped).orElseThrow()), option, 0);
        }
        return new Entry(reader.value(key, stripped), option, 0);
    }

    /** A resolved value as if it had been typed. */
    static Entry resolved(Object value, String where) {
        Object typed = value instanceof List<?> rows
                ? NumberTable.of(rows.stream()
                        .map(row -> row instanceof List<?> cells
                                ? cells.stream().map(Object::toString).toList()
                                : List.of(row.toString()))
                        .toList())
                : value.toString();
        return new Entry(typed, where, 0);
    }

    private Map<Key, Entry> entries(Node root) {
        Map<Key, Entry> entries = new LinkedHashMap<>();
        collect(root, "", entries);
        return entries;
    }

    private void collect(Node section, String prefix, Map<Key, Entry> entries) {
        yaml.pairs(section, prefix.isEmpty() ? "a scenario" : prefix.replace(".", ""))
                .forEach((leaf, pair) -> {
                    String path = prefix + leaf;
                    if (ScenarioKeys.TREE.sections().contains(path)) {
                        collect(pair.getValueNode(), path + ".", entries);
                        return;
                    }
                    String where = yaml.where(pair.getKeyNode());
                    Key key = ScenarioKeys.TREE.named(path, where);
                    if (liveOnly) {
                        Change.requireLive(key, where);
                    }
                    if (entries.put(key, new Entry(value(key, pair.getValueNode()), where, 0)) != null) {
                        throw new InputException(where + ": " + key + " is given twice");
                    }
                });
    }

    private Object value(Key key, Node node) {
        if (YamlNodes.isNull(node)) {
            return "";
        }
        if (key == ScenarioKeys.SCHEDULE_COLUMNS && node instanceof MappingNode) {
            Map<String, String> meanings = new LinkedHashMap<>();
            yaml.pairs(node, key.toString())
                    .forEach((column, pair) ->
                            meanings.put(column, yaml.scalar(pair.getValueNode(), "the key of the column " + column)));
            return meanings;
        }
        if (key == ScenarioKeys.SCHEDULE && !(node instanceof ScalarNode)) {
            return yaml.items(node, key.toString()).stream().map(this::step).toList();
        }
        if (node instanceof SequenceNode) {
            return list(key, yaml.items(node, key.toString()));
        }
        String text = yaml.scalar(node, key.toString());
        if (text.isEmpty()) {
            throw new InputException(yaml.where(node) + ": " + key + " has no value");
        }
        return value(key, text);
    }

    private Object list(Key key, List<Node> items) {
        if (key instanceof TableKey || (key.takesTable() && items.stream().allMatch(SequenceNode.class::isInstance))) {
            return NumberTable.of(
                    items.stream().flatMap(item -> rows(item, key)).toList());
        }
        List<String> texts =
                items.stream().map(item -> yaml.scalar(item, key.toString())).toList();
        String joined = String.join(",", texts);
        // MATLAB's semicolons make a matrix. A key for one value says in its own words why it cannot take a list.
        return key.takesTable() && joined.contains(";") ? matrix(joined) : texts.toString();
    }

    private Object schedule(String text) {
        if (text.startsWith(PackedSchedule.PREFIX)) {
            return PackedSchedule.unpack(text, name);
        }
        if (folder == null) {
            throw new InputException(name + ": a resolved scenario holds its schedule, and names no file");
        }
        try {
            return folder.resolve(text);
        } catch (InvalidPathException e) {
            throw new InputException(name + ": " + Causes.of(e));
        }
    }

    private Object value(Key key, String text) {
        if (key == ScenarioKeys.SCHEDULE) {
            return schedule(text);
        }
        if (key instanceof TextKey file && file.isPath() && folder != null) {
            try {
                return folder.resolve(text).toAbsolutePath().toString();
            } catch (InvalidPathException e) {
                throw new InputException(name + ": " + Causes.of(e));
            }
        }
        if (key instanceof TableKey || (key.takesTable() && text.matches("(?is).*\\.(csv|tsv|txt)"))) {
            return table(text);
        }
        return key.takesTable() && text.contains(";") ? matrix(text) : text;
    }

    /** Its key judges the cells, as a gain may be -inf. */
    private static NumberTable matrix(String rows) {
        return NumberTable.of(Arrays.stream(rows.split("[;\n]"))
                .map(NumberTable::cells)
                .filter(row -> !row.isEmpty())
                .toList());
    }

    /** An item is a row; MATLAB's semicolons make it several. */
    private Stream<List<String>> rows(Node item, Key key) {
        String what = "an entry of " + key;
        return item instanceof SequenceNode
                ? Stream.of(yaml.items(item, what).stream()
                        .map(cell -> yaml.scalar(cell, what))
                        .toList())
                : Arrays.stream(yaml.scalar(item, what).split(";")).map(NumberTable::cells);
    }

    private NumberTable table(String numbersOrPath) {
        try {
            return NumberTable.inline(numbersOrPath.replace('\n', ';')).orElseGet(() -> {
                if (folder == null) {
                    throw new InputException(name + ": a resolved scenario lists its rows, and names no file");
                }
                return TableFile.read(folder.resolve(numbersOrPath));
            });
        } catch (InvalidPathException e) {
            throw new InputException(name + ": " + Causes.of(e));
        }
    }

    private Change.Step step(Node node) {
        Map<String, NodeTuple> pairs = yaml.pairs(node, "a step of the schedule");
        boolean isInSeconds = pairs.containsKey(Change.AT_SECONDS);
        String timeKey = isInSeconds ? Change.AT_SECONDS : Change.AT_USE;
        NodeTuple time = pairs.get(timeKey);
        NodeTuple set = pairs.get("set");
        if (time == null || set == null || pairs.size() != 2) {
            throw new InputException(
                    yaml.where(node) + ": a step of the schedule has the keys at_use and set, or at_s and set, not "
                            + String.join(", ", pairs.keySet()));
        }
        if (yaml.pairs(set.getValueNode(), "set").containsKey(ScenarioKeys.SCHEDULE.toString())) {
            throw new InputException(yaml.where(node) + ": a step of the schedule cannot set the schedule");
        }
        return new Change.Step(
                yaml.scalar(time.getValueNode(), timeKey), isInSeconds, entries(set.getValueNode()), yaml.where(node));
    }

    /** The files that scenarios were read from, which no output may replace. */
    public static Stream<Path> filesRead() {
        return Stream.of(TextFile.filesRead(), MatrixFiles.filesRead(), Plugins.jars())
                .flatMap(Collection::stream);
    }
}

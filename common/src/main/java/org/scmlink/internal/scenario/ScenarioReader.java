package org.scmlink.internal.scenario;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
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
    private final boolean withLines;

    private ScenarioReader(String name, boolean withLines) {
        this.name = name;
        this.withLines = withLines;
    }

    public static Draft builtIn() {
        return new Draft("the built-in scenario", entries(BUILT_IN, "the built-in scenario"), 0);
    }

    public static Draft read(Path file) {
        return parse(ScenarioFile.read(file), file.toString());
    }

    public static Draft parse(String text, String name) {
        ScenarioReader reader = new ScenarioReader(name, true);
        Node root = reader.compose(text).orElseThrow(() -> new InputException(name + ": the scenario is empty"));
        return new Draft(name, reader.entries(root), 0);
    }

    /** The keys of a text that is not a file, so that its line numbers would mean nothing. */
    static Map<Key, Entry> entries(String text, String name) {
        ScenarioReader reader = new ScenarioReader(name, false);
        return reader.compose(text).map(reader::entries).orElseGet(Map::of);
    }

    /** One value from the command line. */
    static Entry value(Key key, String text, String option) {
        String stripped = text.strip();
        if (stripped.isEmpty() || "[{\"'".indexOf(stripped.charAt(0)) < 0) {
            boolean isList = key == Key.CODEWORDS && !stripped.isEmpty();
            return new Entry(isList ? List.of(stripped.split("[,\\s]+")) : stripped, option, 0);
        }
        ScenarioReader reader = new ScenarioReader(option + " " + key, false);
        return new Entry(
                reader.entry(key, reader.compose(stripped).orElseThrow()).value(), option, 0);
    }

    private Optional<Node> compose(String text) {
        // JSON may be indented with tabs, which YAML forbids. Pasted text brings no-break spaces.
        String spaced = (text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text).replace('\u00a0', ' ');
        try {
            return new Compose(LoadSettings.builder().build()).composeString(spaced);
        } catch (MarkedYamlEngineException e) {
            throw new InputException(where(e.getProblemMark()) + ": not valid YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw new InputException(name + ": not valid YAML: "
                    + Causes.of(e).lines().findFirst().orElse(""));
        } catch (StackOverflowError e) {
            throw new InputException(name + ": not a scenario: it is nested too deeply");
        }
    }

    private Map<Key, Entry> entries(Node root) {
        Map<Key, Entry> entries = new EnumMap<>(Key.class);
        collect(root, "", entries);
        return entries;
    }

    private void collect(Node section, String prefix, Map<Key, Entry> entries) {
        pairs(section, prefix.isEmpty() ? "a scenario" : prefix.replace(".", ""))
                .forEach((leaf, pair) -> {
                    String path = prefix + leaf;
                    if (Key.sections().contains(path)) {
                        collect(pair.getValueNode(), path + ".", entries);
                        return;
                    }
                    String where = where(pair.getKeyNode());
                    Key key = Key.named(path, where);
                    if (entries.put(
                                    key,
                                    new Entry(entry(key, pair.getValueNode()).value(), where, 0))
                            != null) {
                        throw new InputException(where + ": " + key + " is given twice");
                    }
                });
    }

    private Map<String, NodeTuple> pairs(Node node, String what) {
        Map<String, NodeTuple> pairs = new LinkedHashMap<>();
        if (node instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
            return pairs;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw new InputException(where(node) + ": " + what + " must hold \"key: value\" pairs");
        }
        for (NodeTuple pair : mapping.getValue()) {
            String leaf = scalar(pair.getKeyNode(), "a key");
            if (pairs.put(leaf, pair) != null) {
                throw new InputException(where(pair.getKeyNode()) + ": " + leaf + " is given twice in " + what);
            }
        }
        return pairs;
    }

    private Entry entry(Key key, Node node) {
        Object value = switch (key) {
            case CODEWORDS ->
                items(node, key).stream()
                        .map(word -> scalar(word, "a codeword"))
                        .toList();
            case SCHEDULE -> items(node, key).stream().map(this::step).toList();
            default -> scalar(node, key.toString());
        };
        if (value.equals("")) {
            throw new InputException(where(node) + ": " + key + " has no value");
        }
        return new Entry(value, where(node), 0);
    }

    private Entry.Step step(Node node) {
        Map<String, NodeTuple> pairs = pairs(node, "a step of the schedule");
        NodeTuple atUse = pairs.get("at_use");
        NodeTuple set = pairs.get("set");
        if (atUse == null || set == null || pairs.size() != 2) {
            throw new InputException(where(node) + ": a step of the schedule has the keys at_use and set, not "
                    + String.join(", ", pairs.keySet()));
        }
        if (pairs(set.getValueNode(), "set").containsKey(Key.SCHEDULE.toString())) {
            throw new InputException(where(node) + ": a step of the schedule cannot set the schedule");
        }
        return new Entry.Step(scalar(atUse.getValueNode(), "at_use"), entries(set.getValueNode()), where(node));
    }

    private List<Node> items(Node node, Key key) {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        throw new InputException(where(node) + ": " + key + " must be a list in square brackets");
    }

    private String scalar(Node node, String what) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw new InputException(where(node) + ": " + what + " must be a single value");
    }

    private String where(Node node) {
        return where(node.getStartMark());
    }

    private String where(Optional<Mark> mark) {
        return withLines && mark.isPresent() ? name + ":" + (mark.get().getLine() + 1) : name;
    }
}

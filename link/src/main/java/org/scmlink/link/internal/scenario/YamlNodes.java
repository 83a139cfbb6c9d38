package org.scmlink.link.internal.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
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

/** Opens the nodes of one YAML text. It follows aliases and merges, and counts what it hands out against a limit. */
final class YamlNodes {
    static final int MOST_MIB = 16;
    static final Pattern NULL = Pattern.compile("~|null|Null|NULL");

    private static final String MERGE = "<<";
    private static final int DEEPEST_MERGE = 100;

    private final String name;
    private final boolean withLines;
    private final Map<Node, Map<String, NodeTuple>> opened = new HashMap<>();
    private final Set<Node> opening = new HashSet<>();
    private long charactersLeft = MOST_MIB << 20;

    YamlNodes(String name, boolean withLines) {
        this.name = name;
        this.withLines = withLines;
    }

    Optional<Node> compose(String text) {
        // JSON may be indented with tabs, which YAML forbids. Pasted text brings no-break spaces.
        String spaced = (text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text).replace('\u00a0', ' ');
        try {
            return new Compose(LoadSettings.builder()
                            .setCodePointLimit(MOST_MIB << 20)
                            .setMaxAliasesForCollections(Integer.MAX_VALUE)
                            .setBufferSize(Math.max(1024, text.length()))
                            .build())
                    .composeString(spaced);
        } catch (MarkedYamlEngineException e) {
            throw new InputException(where(e.getProblemMark()) + ": not valid YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw new InputException(name + ": not valid YAML: "
                    + Causes.of(e).lines().findFirst().orElse(""));
        } catch (StackOverflowError e) {
            throw new InputException(name + ": not a scenario: it is nested too deeply");
        }
    }

    Map<String, NodeTuple> pairs(Node node, String what) {
        Map<String, NodeTuple> pairs = opened.get(node);
        if (pairs == null) {
            pairs = merged(node, what);
            opened.put(node, pairs);
        } else {
            pairs.keySet().forEach(key -> spend(key.length() + 1));
        }
        return pairs;
    }

    /** A mapping's own keys win over merged ones, and an earlier merged mapping over a later one. */
    private Map<String, NodeTuple> merged(Node node, String what) {
        Map<String, NodeTuple> pairs = new LinkedHashMap<>();
        if (isNull(node)
                || (node instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
            return pairs;
        }
        if (!(node instanceof MappingNode mapping) || isPythonObject(node)) {
            throw mismatch(node, what + " must hold \"key: value\" pairs");
        }
        if (!opening.add(node) || opening.size() > DEEPEST_MERGE) {
            throw mismatch(node, MERGE + " merges a mapping into itself, or over " + DEEPEST_MERGE + " levels deep");
        }
        for (NodeTuple pair : mapping.getValue()) {
            String leaf = scalar(pair.getKeyNode(), "a key");
            if (pairs.put(leaf, pair) != null) {
                throw mismatch(pair.getKeyNode(), leaf + " is given twice in " + what);
            }
        }
        NodeTuple merge = pairs.remove(MERGE);
        if (merge != null) {
            Node sources = merge.getValueNode();
            for (Node source : sources instanceof SequenceNode ? items(sources, MERGE) : List.of(sources)) {
                pairs(source, "what " + MERGE + " merges").forEach(pairs::putIfAbsent);
            }
        }
        opening.remove(node);
        return pairs;
    }

    List<Node> items(Node node, String what) {
        if (!(node instanceof SequenceNode sequence) || isPythonObject(node)) {
            throw mismatch(node, what + " must be a list in square brackets");
        }
        spend(sequence.getValue().size());
        return sequence.getValue();
    }

    String scalar(Node node, String what) {
        if (!(node instanceof ScalarNode scalar)) {
            throw mismatch(node, what + " must be a single value");
        }
        spend(scalar.getValue().length());
        return scalar.getValue().strip();
    }

    static boolean isNull(Node node) {
        return node instanceof ScalarNode scalar
                && NULL.matcher(scalar.getValue()).matches();
    }

    private static boolean isPythonObject(Node node) {
        return node.getTag().getValue().contains("python/object");
    }

    private void spend(int characters) {
        charactersLeft -= characters;
        if (charactersLeft < 0) {
            throw new InputException(name + " passes " + MOST_MIB + " MiB once its aliases are expanded");
        }
    }

    private InputException mismatch(Node node, String problem) {
        return new InputException(where(node) + ": "
                + (isPythonObject(node)
                        ? "this is a Python object, such as NumPy's; give yaml.safe_dump plain numbers, lists and dicts"
                        : problem));
    }

    String where(Node node) {
        return where(node.getStartMark());
    }

    private String where(Optional<Mark> mark) {
        return withLines && mark.isPresent() ? name + ":" + (mark.get().getLine() + 1) : name;
    }
}

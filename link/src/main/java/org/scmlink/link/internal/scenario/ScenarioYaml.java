package org.scmlink.link.internal.scenario;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.scmlink.channel.internal.settings.Geometry;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Numbers;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Writes a complete scenario file. */
public final class ScenarioYaml {
    private static final int WIDTH = 100;

    private ScenarioYaml() {}

    public static String of(Settings settings, String heading) {
        return comment(heading) + dump(settings.document(), FlowStyle.BLOCK);
    }

    /** With each key's help above it, and the keys that are not set as comments. */
    public static String explained(Settings settings) {
        StringBuilder yaml = new StringBuilder(comment(Description.of(settings)));
        String section = "";
        // A kind may bring keys of another section with it.
        List<String> sections = ScenarioKeys.TREE.sections();
        for (Key key : ScenarioKeys.TREE.all().stream()
                .sorted(Comparator.comparingInt(
                        key -> key == ScenarioKeys.SCHEDULE || key == ScenarioKeys.SCHEDULE_COLUMNS
                                ? sections.size()
                                : sections.indexOf(key.section())))
                .toList()) {
            Object value = key == ScenarioKeys.SCHEDULE
                    ? settings.document().get(key.toString())
                    : settings.values().get(key);
            if (value == null
                    && !ScenarioKeys.TREE
                            .controller(key)
                            .map(choice -> isReadWith(key, choice, settings))
                            .orElse(true)) {
                continue;
            }
            if (!key.section().equals(section) || section.isEmpty()) {
                section = key.section();
                yaml.append(section.isEmpty() ? "\n" : "\n" + section + ":\n");
            }
            String help = comment(key.help()
                    + (key.range().isEmpty() || key == ScenarioKeys.FORMAT_VERSION
                            ? ""
                            : " Values: " + key.range() + "."));
            // A default of geometry would be refused once the user changes the fading.
            String entry = value == null || (Geometry.KEYS.contains(key) && key.isLeftOutAt(value))
                    ? "# " + key.leaf() + ":\n"
                    : dump(Map.of(key.leaf(), value), value instanceof List<?> ? FlowStyle.AUTO : FlowStyle.BLOCK);
            yaml.append((help + entry).indent(section.isEmpty() ? 0 : 2));
        }
        return yaml.toString();
    }

    private static boolean isReadWith(Key key, Key choice, Settings settings) {
        return choice instanceof ChoiceKey<?> kinds
                && kinds.find(settings.shown(choice))
                        .filter(kind -> kind.keys().contains(key))
                        .isPresent();
    }

    private static String comment(String text) {
        return WordUtils.wrap(text.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " "), WIDTH)
                .lines()
                .map(line -> "# " + line + "\n")
                .collect(Collectors.joining());
    }

    private static String dump(Object document, FlowStyle style) {
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new CoreSchema())
                .setDefaultFlowStyle(style)
                .setWidth(WIDTH)
                .build();
        return new Dump(settings, new Representer(settings)).dumpToString(document);
    }

    /** Writes scalars that mean the same in YAML 1.2 and in 1.1, which PyYAML reads. */
    private static final class Representer extends StandardRepresenter {
        /** Other text may be taken for a number, a date or a truth value: 0011, 1_000, 12:30, on. */
        private static final Pattern SURELY_TEXT =
                Pattern.compile("(?i)(?!(y|n|yes|no|on|off|true|false|null)$)([a-z/]|[1-9]\\d*[a-z]{3})[\\w./-]*");

        Representer(DumpSettings settings) {
            super(settings);
        }

        @Override
        protected Node representScalar(Tag tag, String value, ScalarStyle style) {
            boolean needsQuotes =
                    tag.equals(Tag.STR) && !SURELY_TEXT.matcher(value).matches();
            return super.representScalar(
                    tag,
                    tag.equals(Tag.FLOAT) ? Numbers.withSignedExponent(value) : value,
                    needsQuotes ? ScalarStyle.SINGLE_QUOTED : style);
        }
    }
}

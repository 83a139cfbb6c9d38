package org.scmlink.analysis.internal.output;

import java.util.List;
import java.util.Map;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Settings;

/** Writes a complete scenario file. */
public final class ScenarioYaml {
    private ScenarioYaml() {}

    public static String of(Settings settings, List<String> comments) {
        StringBuilder yaml = new StringBuilder();
        comments.forEach(comment -> yaml.append("# ")
                .append(comment.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " "))
                .append('\n'));
        String section = "";
        for (Map.Entry<Key, Object> entry : settings.values().entrySet()) {
            Key key = entry.getKey();
            String owner =
                    key.toString().substring(0, Math.max(0, key.toString().indexOf('.')));
            if (!owner.equals(section)) {
                section = owner;
                yaml.append(section).append(":\n");
            }
            yaml.append(section.isEmpty() ? "" : "  ").append(key.leaf()).append(':');
            if (entry.getValue() instanceof List<?> words) {
                words.forEach(word -> yaml.append("\n    - \"").append(word).append('"'));
            } else {
                yaml.append(' ').append(key == Key.OFFSET ? '"' + settings.shown(key) + '"' : settings.shown(key));
            }
            yaml.append('\n');
        }
        return yaml.toString();
    }
}

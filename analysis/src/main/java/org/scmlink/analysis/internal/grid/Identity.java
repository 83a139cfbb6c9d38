package org.scmlink.analysis.internal.grid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.alphabet.Codebooks;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.Settings;

/** Which point a result belongs to: its scenario's name, and each varied key with its value as typed. */
public record Identity(String name, Map<String, String> varied) {
    public List<Key> keys() {
        return varied.keySet().stream()
                .map(path -> ScenarioKeys.TREE.named(path, "the stored results"))
                .toList();
    }

    /** A result row: the name, a column for each of some keys, and the result's fields. */
    public ObjectNode row(Collection<Key> keys, Settings settings, Record result) {
        ObjectNode row = Json.object().put("name", name);
        keys.forEach(key -> row.putPOJO(key.column(), column(key, settings)));
        return Json.tree(row).setAll(Json.tree(result));
    }

    public ObjectNode row(Settings settings, Record result) {
        return row(keys(), settings, result);
    }

    /** Null where the key is idle. A long list goes by what was typed, which may be its file. */
    private @Nullable Object column(Key key, Settings settings) {
        String typed = varied.get(key.toString());
        Object resolved = settings.values().get(key);
        if (typed != null && key instanceof ChoiceKey<?> choice && resolved != null) {
            return choice.find(typed).<Object>map(Object::toString).orElse(resolved);
        }
        boolean isLong = key == ScenarioKeys.SCHEDULE || (key instanceof TableKey && key != Codebooks.CODEWORDS);
        return typed != null && isLong ? typed : resolved;
    }
}

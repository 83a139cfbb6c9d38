package org.scmlink.internal.scenario;

import java.util.Map;
import org.scmlink.internal.Json;

/**
 * A change of settings in mid-stream.
 *
 * @param set the dotted keys that change, with their new values
 * @param settings all settings after the change
 */
public record Change(long atUse, Map<String, Object> set, Settings settings) {
    public Map<String, Object> toMap() {
        return Json.object("at_use", atUse, "set", set);
    }
}

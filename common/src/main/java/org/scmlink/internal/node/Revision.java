package org.scmlink.internal.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scmlink.InputException;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.scenario.Change;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Settings;

/**
 * The settings of a link at some point of its stream.
 *
 * @param number how many changes led here
 * @param changes the most recent of them, as results list them
 */
public record Revision(long number, Settings settings, List<?> changes) {
    private static final int KEPT_CHANGES = 1000;

    public static Revision first(Settings settings) {
        return new Revision(0, settings, List.of());
    }

    public Revision after(Change change) {
        List<Object> kept =
                new ArrayList<>(changes.subList(Math.max(0, changes.size() - KEPT_CHANGES + 1), changes.size()));
        kept.add(change.toMap());
        return new Revision(number + 1, change.settings(), kept);
    }

    /** Reads a later revision of this link, refusing one that would change the shape of its frames. */
    public Revision read(Fields fields) {
        if (fields.count("number") == number) {
            return this;
        }
        Settings next = Settings.parse(Json.write(fields.object("scenario").map()));
        for (Key key : Key.values()) {
            if (!key.isLive() && key != Key.SCHEDULE && !next.shown(key).equals(settings.shown(key))) {
                throw new InputException(key + " cannot change in mid-stream");
            }
        }
        return new Revision(fields.count("number"), next, fields.list("changes"));
    }

    public Map<String, Object> toMap() {
        return Json.object("number", number, "scenario", settings.toMap(), "changes", changes);
    }
}

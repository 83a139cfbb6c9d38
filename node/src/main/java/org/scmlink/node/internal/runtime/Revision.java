package org.scmlink.node.internal.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.wire.MessageType;

/**
 * The settings of a link at some point of its stream.
 *
 * @param number how many changes led here
 * @param changes the most recent of them, as results list them
 * @param levelChanges how many of the last changes set only levels
 */
public record Revision(long number, Setup setup, List<Change.Listed> changes, long levelChanges) {
    private static final int KEPT_CHANGES = 1000;

    /** A revision on the wire or in a recording, whose scenario is resolved only if it is news. */
    public record Stored(long number, JsonNode scenario, PhaseOrigin anchor, List<Change.Listed> changes) {}

    /** The changes of levels that lead from one revision to a later one, which cost far less than its whole scenario. */
    public record Levels(long from, List<Change.Listed> changes) {}

    /** A message that leads to a revision. */
    public record Update(MessageType type, Record body) {}

    /** The shortest message for one who has an earlier revision, or with -1 for one who has none. */
    public Update since(long earlier) {
        long steps = number - earlier;
        return earlier < 0 || steps <= 0 || steps > Math.min(levelChanges, changes.size())
                ? new Update(MessageType.SETTINGS, toStored())
                : new Update(
                        MessageType.LEVELS,
                        new Levels(earlier, changes.subList(changes.size() - (int) steps, changes.size())));
    }

    /** Follows such a message. */
    public Revision after(MessageType type, String body) {
        return type == MessageType.LEVELS ? after(Json.read(body, Levels.class)) : read(Json.read(body, Stored.class));
    }

    private Revision after(Levels levels) {
        if (levels.from != number) {
            throw new InputException("a change of levels does not follow the settings before it");
        }
        Revision next = this;
        for (Change.Listed change : levels.changes) {
            next = next.after(Change.repeat(change, next.setup));
        }
        return next;
    }

    public static Revision first(Setup setup) {
        return new Revision(0, setup, List.of(), 0);
    }

    /** For the nodes of a link, whose scenario is always one. */
    public Settings settings() {
        return setup.link().orElseThrow();
    }

    public Revision after(Change change) {
        List<Change.Listed> kept =
                new ArrayList<>(changes.subList(Math.max(0, changes.size() - KEPT_CHANGES + 1), changes.size()));
        kept.add(change.listed());
        return new Revision(number + 1, change.setup(), kept, change.isOfLevels() ? levelChanges + 1 : 0);
    }

    /** Reads a later revision of this link, refusing one that would change the shape of its frames. */
    public Revision read(Stored stored) {
        if (stored.number == number) {
            return this;
        }
        Settings next = Settings.fromTree(stored.scenario);
        setup.differingKeys(next)
                .filter(key -> !key.isLive() && key != ScenarioKeys.SCHEDULE)
                .findFirst()
                .ifPresent(key -> {
                    throw new InputException(key + " cannot change in mid-stream");
                });
        if (next.channel().csiUses() != setup.channel().csiUses()) {
            throw new InputException("the size of frames cannot change in mid-stream");
        }
        return new Revision(
                stored.number,
                next.with(next.channel().placed(stored.anchor, null), next.schedule()),
                stored.changes,
                0);
    }

    public Stored toStored() {
        return new Stored(number, Json.tree(setup), setup.channel().origin(), changes);
    }
}

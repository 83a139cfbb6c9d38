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

/**
 * The settings of a link at some point of its stream.
 *
 * @param number how many changes led here
 * @param changes the most recent of them, as results list them
 */
public record Revision(long number, Setup setup, List<Change.Listed> changes) {
    private static final int KEPT_CHANGES = 1000;

    /** A revision on the wire or in a recording, whose scenario is resolved only if it is news. */
    public record Stored(long number, JsonNode scenario, PhaseOrigin anchor, List<Change.Listed> changes) {}

    public static Revision first(Setup setup) {
        return new Revision(0, setup, List.of());
    }

    /** For the nodes of a link, whose scenario is always one. */
    public Settings settings() {
        return setup.link().orElseThrow();
    }

    public Revision after(Change change) {
        List<Change.Listed> kept =
                new ArrayList<>(changes.subList(Math.max(0, changes.size() - KEPT_CHANGES + 1), changes.size()));
        kept.add(change.listed());
        return new Revision(number + 1, change.setup(), kept);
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
                stored.number, next.with(next.channel().placed(stored.anchor, null), next.schedule()), stored.changes);
    }

    public Stored toStored() {
        return new Stored(number, Json.tree(setup), setup.channel().origin(), changes);
    }
}

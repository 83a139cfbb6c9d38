package org.scmlink;

import java.nio.file.Path;
import java.util.List;
import org.scmlink.internal.scenario.Draft;
import org.scmlink.internal.scenario.ScenarioReader;
import org.scmlink.internal.scenario.Settings;

/** An immutable, valid description of a link. Methods that make one throw {@link InputException} on bad input. */
public final class Scenario {
    private final Draft draft;
    private final Settings settings;

    private Scenario(Draft draft) {
        this.draft = draft;
        this.settings = draft.resolve();
    }

    /** The built-in scenario, equal to {@code config/default.yaml}. */
    public static Scenario builtIn() {
        return new Scenario(ScenarioReader.builtIn());
    }

    /** Reads a YAML or JSON file. */
    public static Scenario load(Path file) {
        return new Scenario(ScenarioReader.read(file));
    }

    /** Reads YAML or JSON text. */
    public static Scenario parse(String text) {
        return new Scenario(ScenarioReader.parse(text, "scenario"));
    }

    /** A copy with settings changed together, each written as for {@code --set}: {@code "channel.snr_db=12"}. */
    public Scenario with(String... assignments) {
        return new Scenario(draft.set(List.of(assignments)));
    }

    public int txAntennas() {
        return settings.txAntennas();
    }

    public int rxAntennas() {
        return settings.rxAntennas();
    }

    /** The length of a label: spatial bits plus symbol bits. */
    public int bitsPerUse() {
        return settings.bitsPerUse();
    }

    /** The fully resolved scenario, which {@link #parse} reads back. */
    public String toJson() {
        return settings.toJson();
    }

    @Override
    public String toString() {
        return toJson();
    }
}

package org.scmlink.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.scmlink.InputException;
import org.scmlink.Scenario;
import org.scmlink.internal.Json;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.signal.ChannelMoments;
import org.scmlink.internal.signal.Codebook;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Modulation;

/**
 * A valid scenario with every value resolved.
 *
 * @param values each key that has an effect, as the resolved scenario shows it; the schedule stands apart
 */
public record Settings(
        long seed,
        Codebook codebook,
        Modulation modulation,
        ChannelSettings channel,
        ReceiverSettings receiver,
        FrameLayout layout,
        Map<Key, Object> values,
        List<Change> schedule) {

    public static Settings of(Scenario scenario) {
        return parse(scenario.toJson());
    }

    public static Settings parse(String text) {
        return ScenarioReader.parse(text, "scenario").resolve();
    }

    public int txAntennas() {
        return codebook.antennas();
    }

    public int rxAntennas() {
        return channel.rxAntennas();
    }

    public int channelEntries() {
        return txAntennas() * rxAntennas();
    }

    public int bitsPerUse() {
        return layout.bitsPerUse();
    }

    public double ebn0Db() {
        return values.get(Key.EBN0_DB) instanceof Double given
                ? given
                : channel.snrDb() - 10 * StrictMath.log10(layout.informationBitsPerUse());
    }

    /** The mean SNR at one receive antenna, which correlation and line of sight set apart from the transmit SNR. */
    public double receivedSnrDb() {
        return channel.snrDb()
                + 10 * StrictMath.log10(new ChannelMoments(channel, txAntennas()).receivedPower(codebook));
    }

    /** Whether frames of any multiple of eight uses give a generator the counts that this scenario's frames give. */
    public boolean countsIgnoreFraming() {
        return layout.fec() == Fec.NONE
                && layout.pilotUses() == 0
                && schedule.isEmpty()
                && layout.frameUses() % Byte.SIZE == 0;
    }

    /** A short name such as "SCM(7,3) 16qam". */
    public String schemeName() {
        Object type = Objects.requireNonNull(values.get(Key.TYPE));
        Object second = values.getOrDefault(Key.ACTIVE_ANTENNAS, codebook.spatialBits());
        String name = switch (type.toString()) {
            case "sm" -> "SM(" + txAntennas() + ")";
            case "gsm" -> "GSM(" + txAntennas() + ",W=" + second + ")";
            case "scm" -> "SCM(" + txAntennas() + "," + second + ")";
            default -> "custom(" + txAntennas() + "," + second + ")";
        };
        return name + " " + modulation;
    }

    public Draft toDraft() {
        return new Draft("the scenario", ScenarioReader.entries(toJson(), "the scenario"), 0);
    }

    /** A copy with {@code KEY=VALUE} assignments applied. */
    public Settings with(String... assignments) {
        return toDraft().set(List.of(assignments)).resolve();
    }

    /** Applies a YAML or JSON fragment to a running link, or refuses it whole. */
    public Change change(long atUse, String fragment) {
        return change(atUse, ScenarioReader.entries(fragment, "the change"), "the change");
    }

    Change change(long atUse, Map<Key, Entry> changes, String where) {
        if (changes.isEmpty()) {
            throw new InputException(where + ": no key is set");
        }
        changes.forEach((key, entry) -> {
            if (!key.isLive()) {
                throw new InputException(entry.where() + ": " + key + " cannot change on a running link; these can: "
                        + Arrays.stream(Key.values())
                                .filter(Key::isLive)
                                .map(Key::toString)
                                .collect(Collectors.joining(", ")));
            }
        });
        Map<Key, Entry> before = ScenarioReader.entries(Json.write(nested()), where);
        Settings after = new Draft(where, before, 0).override(changes, 1).resolve();
        Map<String, Object> set = new LinkedHashMap<>();
        changes.keySet().forEach(key -> set.put(key.toString(), Objects.requireNonNull(after.values.get(key))));
        return new Change(atUse, set, after);
    }

    Settings withSchedule(List<Change> steps) {
        return new Settings(seed, codebook, modulation, channel, receiver, layout, values, steps);
    }

    /** The settings that the schedule gives a frame that starts at a use. */
    public Settings at(long firstUse) {
        Settings current = this;
        for (int step = 0; step < schedule.size() && schedule.get(step).atUse() <= firstUse; step++) {
            current = schedule.get(step).settings();
        }
        return current;
    }

    /** Each setting on which two scenarios disagree, with both values. */
    public List<String> differences(String here, Settings other, String there) {
        List<String> differences = new ArrayList<>();
        for (Key key : Key.values()) {
            String mine = shown(key);
            String theirs = other.shown(key);
            if (!mine.equals(theirs)) {
                differences.add(
                        mine.length() + theirs.length() > 200
                                ? key + " differs"
                                : key + " is " + mine + " " + here + " but " + theirs + " " + there);
            }
        }
        return differences;
    }

    /** A key's value as a user would type it. */
    public String shown(Key key) {
        Object value = key == Key.SCHEDULE ? Json.write(steps()) : values.getOrDefault(key, "unset");
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    public Map<String, Object> toMap() {
        Map<String, Object> map = nested();
        if (!schedule.isEmpty()) {
            map.put(Key.SCHEDULE.toString(), steps());
        }
        return map;
    }

    public String toJson() {
        return Json.write(toMap());
    }

    private List<Map<String, Object>> steps() {
        return schedule.stream().map(Change::toMap).toList();
    }

    private Map<String, Object> nested() {
        Map<String, Object> top = new LinkedHashMap<>();
        Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            int dot = key.toString().indexOf('.');
            Map<String, Object> owner = dot < 0
                    ? top
                    : sections.computeIfAbsent(key.toString().substring(0, dot), name -> new LinkedHashMap<>());
            owner.put(key.leaf(), value);
        });
        top.putAll(sections);
        return top;
    }
}

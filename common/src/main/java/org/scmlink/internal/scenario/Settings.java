package org.scmlink.internal.scenario;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.internal.code.Uncoded;
import org.scmlink.internal.fading.Anchor;
import org.scmlink.internal.fading.ChannelMoments;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.FileFading;
import org.scmlink.internal.fading.Oscillator;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.receiving.ReceiverSettings;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Direct;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.Waveforms;

/**
 * A valid scenario with every value resolved.
 *
 * @param values each key that has an effect, as the resolved scenario shows it; the schedule stands apart
 */
@JsonDeserialize(using = Settings.FromJson.class)
public record Settings(
        long seed,
        Alphabet alphabet,
        ChannelSettings channel,
        ReceiverSettings receiver,
        FrameLayout layout,
        Map<Key, Object> values,
        List<Change> schedule,
        Anchor anchor) {
    public static Settings of(Scenario scenario) {
        return ((SettingsHolder) scenario).settings;
    }

    /** Reads a scenario that was resolved before, here or by another process. */
    public static Settings parse(String text) {
        return ScenarioReader.stored(text).resolve();
    }

    public static Settings fromTree(JsonNode tree) {
        return parse(Json.write(tree));
    }

    static final class FromJson extends JsonDeserializer<Settings> {
        @Override
        public Settings deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return fromTree(context.readTree(in));
        }
    }

    public int txAntennas() {
        return alphabet.antennas();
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

    /** The alphabet of a scenario that is known to be a codebook times one symbol. */
    public Patterns patterns() {
        return alphabet.patterns().orElseThrow();
    }

    /** For the library, which passes each label as an int. */
    public void requireIntLabels() {
        if (alphabet.intsPerLabel() > 1) {
            throw new InputException(
                    alphabet.name() + " has labels of " + bitsPerUse() + " bits, but this class takes at most "
                            + Alphabet.MAX_LABEL_BITS + "; Simulation has no such limit");
        }
    }

    public ChannelMoments moments() {
        return new ChannelMoments(channel, txAntennas());
    }

    public double ebn0Db() {
        return values.get(ChannelSettings.EBN0_DB) instanceof Double given
                ? given
                : channel.snrDb() - 10 * StrictMath.log10(layout.informationBitsPerUse());
    }

    /** The mean SNR at one receive antenna, which correlation and line of sight set apart from the transmit SNR. */
    public double receivedSnrDb() {
        return channel.snrDb() + 10 * StrictMath.log10(channel.receivedPower(alphabet.covariance()));
    }

    /** Whether frames of any multiple of eight uses give a generator the counts that this scenario's frames give. */
    public boolean countsIgnoreFraming() {
        return !layout.code().hasWords()
                && layout.pilotPeriod() == 1
                && schedule.isEmpty()
                && layout.frameUses() % Byte.SIZE == 0;
    }

    public Draft toDraft() {
        return toDraft("the scenario");
    }

    Draft toDraft(String where) {
        Map<Key, Entry> entries = new HashMap<>();
        values.forEach((key, value) -> entries.put(key, ScenarioReader.resolved(value, where)));
        if (!schedule.isEmpty()) {
            entries.put(
                    ScenarioKeys.SCHEDULE,
                    new Entry(
                            schedule.stream()
                                    .map(change -> change.toStep(where))
                                    .toList(),
                            where,
                            0));
        }
        Draft draft = new Draft(where, entries).vouched();
        return layout.waveform() == Direct.FOREIGN ? draft.channelAlone(txAntennas()) : draft;
    }

    /** What would give some keys, in any of their forms, the values that they have here. */
    public Map<Key, Entry> entriesFor(Collection<Key> keys) {
        Map<Key, Entry> entries = new HashMap<>();
        Map<Key, Entry> own = toDraft().entries();
        for (Key key : ScenarioKeys.TREE.all()) {
            if (keys.stream().anyMatch(asked -> asked.usual() == key.usual())) {
                entries.put(key, own.getOrDefault(key, new Entry("", "the scenario", 0)));
            }
        }
        return entries;
    }

    /** A copy with {@code KEY=VALUE} assignments applied. */
    public Settings with(String... assignments) {
        return toDraft().set(List.of(assignments)).resolve();
    }

    public Settings withSchedule(List<Change> steps) {
        return new Settings(seed, alphabet, channel, receiver, layout, values, steps, anchor);
    }

    /** The same SNR for a signal of another power than 1. Its keys are not to be shown. */
    public Settings atPower(double power) {
        return new Settings(
                seed,
                alphabet,
                channel.withNoise(channel.snrDb() - 10 * StrictMath.log10(power), 0),
                receiver,
                layout,
                values,
                schedule,
                anchor);
    }

    public Settings withAnchor(Anchor moved) {
        return new Settings(seed, alphabet, channel, receiver, layout, values, schedule, moved);
    }

    /** The uses that share one matrix of the given estimate. */
    public long csiUses() {
        return channel.csiUses(layout.waveform());
    }

    /** Whether the receiver estimates the carrier offset of each frame, and removes it. */
    public boolean recoversCarrier() {
        return layout.waveform() instanceof Ofdm && !receiver.isCsiGiven() && values.containsKey(Oscillator.CFO);
    }

    /** In hertz; NaN if the scenario gives none. */
    public double sampleRate() {
        return values.get(Waveforms.SAMPLE_RATE) instanceof Double rate ? rate : Double.NaN;
    }

    /** The uses a second on the air; NaN without a sample rate. */
    public double airRate() {
        return sampleRate()
                * layout.waveform().usesPerSymbol()
                / layout.waveform().samplesPerSymbol();
    }

    /** For the library's stages, which pass uses and know nothing of time samples. */
    public void requireSingleCarrier() {
        if (layout.waveform() instanceof Ofdm) {
            throw new InputException("this class passes single uses, so it cannot do OFDM; Simulation can");
        }
    }

    /** The same link at the same SNR, as far as the detector's label bits go. Its keys are not to be shown. */
    public Settings withoutFec() {
        return new Settings(
                seed, alphabet, channel, receiver, layout.withCode(new Uncoded()), values, schedule, anchor);
    }

    /** The settings that the schedule gives a frame that starts at a use. */
    public Settings at(long firstUse) {
        Settings current = this;
        for (int step = 0; step < schedule.size() && schedule.get(step).atUse() <= firstUse; step++) {
            current = schedule.get(step).settings();
        }
        return current;
    }

    /** The keys on which two scenarios disagree. */
    public Stream<Key> differingKeys(Settings other) {
        return ScenarioKeys.TREE.all().stream()
                .filter(key -> key == ScenarioKeys.SCHEDULE
                        ? !steps().equals(other.steps())
                        : !FileFading.isIncidental(key) && !Objects.equals(values.get(key), other.values.get(key)));
    }

    /** A disagreement in words, with both values. */
    public String difference(Key key, String here, Settings other, String there) {
        String mine = shown(key);
        String theirs = other.shown(key);
        return mine.length() + theirs.length() > 200
                ? key + " differs"
                : key + " is " + mine + " " + here + " but " + theirs + " " + there;
    }

    public List<String> differences(String here, Settings other, String there) {
        return differingKeys(other)
                .map(key -> difference(key, here, other, there))
                .toList();
    }

    /** A key's value as a user would type it. */
    public String shown(Key key) {
        Object value = key == ScenarioKeys.SCHEDULE ? Json.write(steps()) : values.getOrDefault(key, "unset");
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    /** The resolved scenario in its sections, as JSON and YAML show it. */
    @JsonValue
    public Map<String, Object> document() {
        Map<String, Object> top = new LinkedHashMap<>();
        Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            if (!key.isLeftOutAt(value)) {
                (key.section().isEmpty() ? top : sections.computeIfAbsent(key.section(), name -> new LinkedHashMap<>()))
                        .put(key.leaf(), value);
            }
        });
        top.putAll(sections);
        if (!schedule.isEmpty()) {
            top.put(ScenarioKeys.SCHEDULE.toString(), steps());
        }
        return top;
    }

    public String toJson() {
        return Json.write(this);
    }

    /** Like {@link #toJson}, but the same wherever a file of channels lies. */
    public String identity() {
        if (!values.containsKey(FileFading.FILE)) {
            return toJson();
        }
        ObjectNode tree = Json.tree(this);
        tree.withObjectProperty(FileFading.FILE.section()).remove(FileFading.FILE.leaf());
        return tree.toString();
    }

    private List<Change.Listed> steps() {
        return schedule.stream().map(Change::listed).toList();
    }
}

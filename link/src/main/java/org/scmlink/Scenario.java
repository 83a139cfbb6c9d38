package org.scmlink;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.SettingsHolder;

/** An immutable, valid description of a link. Methods that make one throw {@link InputException} on bad input. */
public final class Scenario extends SettingsHolder {
    private static final long MOST_ALPHABET_SAMPLES = 1 << 24;

    private final Draft draft;

    private Scenario(Draft draft) {
        super(draft.resolve());
        this.draft = draft;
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

    /** The antennas of the scheme, M. With precoding they are its layers, and {@code link.array_antennas} gives those of the array. */
    public int txAntennas() {
        return settings.alphabet().layers();
    }

    public int rxAntennas() {
        return settings.rxAntennas();
    }

    /** The length of a label: spatial bits plus symbol bits. */
    public int bitsPerUse() {
        return settings.bitsPerLabel();
    }

    /** The uses that one label spans, T. Where it is above 1, {@link #bitsPerUse} counts the bits of all of them. */
    public int usesPerLabel() {
        return settings.alphabet().usesPerLabel();
    }

    /** How many of a label's first bits choose antennas. */
    public int spatialBits() {
        return settings.alphabet().spatialBits();
    }

    /** The variance σ² of the noise at each receive antenna. */
    public double noiseVariance() {
        return settings.channel().noiseVariance();
    }

    /**
     * The transmit vectors, of mean energy 1: a stream for each antenna, and an index for each label. With several uses a
     * label, stream {@code t · M + m} is antenna m of use t.
     *
     * @throws InputException if that makes more than 2^24 samples
     */
    public SampleBlock alphabet() {
        int streams = settings.alphabet().layers() * usesPerLabel();
        if (Math.scalb((double) streams, bitsPerUse()) > MOST_ALPHABET_SAMPLES) {
            throw new InputException(
                    settings.alphabet().name() + " has 2^" + bitsPerUse() + " vectors, which are too many to list");
        }
        SampleBlock vectors = new SampleBlock(streams, 1 << bitsPerUse());
        double[] x = new double[2 * streams];
        for (int label = 0; label < vectors.length(); label++) {
            settings.alphabet().vector(label, x);
            for (int m = 0; m < streams; m++) {
                vectors.set(m, label, (float) x[2 * m], (float) x[2 * m + 1]);
            }
        }
        return vectors;
    }

    /**
     * The value of a key in the resolved scenario, such as {@code "sm"} for {@code "scheme.type"}: a {@code String},
     * {@code Long}, {@code Double}, {@code Boolean} or {@code List}. It is empty if the key has no effect here.
     *
     * @throws InputException if there is no such key, or if its value is of another type
     */
    public <T> Optional<T> get(String key, Class<T> type) {
        Optional<Object> value =
                Optional.ofNullable(settings.values().get(ScenarioKeys.TREE.named(key, "Scenario.get")));
        if (value.isPresent() && !type.isInstance(value.get())) {
            throw new InputException(key + " is " + value.get() + ", which is no " + type.getSimpleName());
        }
        return value.map(type::cast);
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

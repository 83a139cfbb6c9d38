package org.scmlink.channel.internal.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.internal.Resources;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.key.Units;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.NumberTable;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;

/** Every delay profile is registered here. The standard ones are those of 3GPP TR 38.901, TS 38.101-4 and TS 36.101. */
public final class Profiles {
    static final int MOST_DELAY = 4000;
    private static final int MOST_PATHS = 64;
    private static final NumberKey SPREAD = Key.at(
                    "channel.delay_spread_ns",
                    "The root mean square delay spread of tdl-a to tdl-e, and of cdl-a to cdl-e.")
            .doubtedBelow(1, "seconds or microseconds")
            .number(100.0, 0, 1e9);
    private static final TableKey DELAYS = Key.at(
                    "channel.path_delays_ns", "The delay of each path, up to 64 paths and 4000 samples.")
            .doubtedBelow(1, "seconds or microseconds")
            .table();
    static final TableKey POWERS = Key.at(
                    "channel.path_powers_db", "The power of each path. They are scaled to sum to 1.")
            .table();
    private static final List<String> CLUSTERED = List.of("cdl-a", "cdl-b", "cdl-c", "cdl-d", "cdl-e");
    private static final Recipe<Profile> FLAT = Recipe.of("flat", values -> Profile.FLAT);
    private static final Recipe<Profile> CUSTOM = Recipe.of("custom", Profiles::custom, DELAYS, POWERS);
    public static final ChoiceKey<Recipe<Profile>> PROFILE = Key.at(
                    "channel.profile", "The delay profile of the channel. All but flat need OFDM, or scmlink fade.")
            .quiet()
            .choice(
                    "flat",
                    Stream.of(
                                    Stream.of(FLAT),
                                    Stream.of("tdl-a", "tdl-b", "tdl-c", "tdl-d", "tdl-e")
                                            .map(name -> Recipe.<Profile>of(
                                                    name,
                                                    values -> standard(values, name, SPREAD.read(values)),
                                                    SPREAD)),
                                    CLUSTERED.stream()
                                            .map(name -> Recipe.<Profile>of(
                                                    name,
                                                    values -> clustered(values, name, SPREAD.read(values)),
                                                    SPREAD)),
                                    Stream.of("tdla30", "tdlb100", "tdlc300", "epa", "eva", "etu")
                                            .map(name -> Recipe.<Profile>of(name, values -> standard(values, name, 1))),
                                    Stream.of(CUSTOM))
                            .flatMap(kinds -> kinds)
                            .toList());

    private record Listed(double delayNs, double powerDb, boolean lineOfSight) {}

    private Profiles() {}

    /** Call it before the fading is read: a standard profile fixes that. */
    static Profile read(Values values, ChannelInput input) {
        Recipe<Profile> kind = PROFILE.read(values);
        if (kind.equals(FLAT)) {
            return Profile.FLAT;
        }
        if (!input.allowsMultipath()) {
            throw values.error(
                    PROFILE,
                    "is " + kind + ", whose multipath a single carrier cannot equalise; set " + Waveforms.WAVEFORM
                            + "=ofdm");
        }
        boolean custom = kind.equals(CUSTOM);
        if (!custom) {
            values.imply(Fadings.FADING, "rayleigh", PROFILE);
        }
        List<String> allowed = custom ? List.of("rayleigh", "rician", "none", "identity") : List.of("rayleigh");
        if (!allowed.contains(Fadings.FADING.read(values).name())) {
            throw values.error(
                    Fadings.FADING,
                    "must be " + String.join(" or ", allowed) + " with the profile " + kind + ", not "
                            + Fadings.FADING.read(values));
        }
        return input.isForeign() ? kind.read(values).behindFilter() : kind.read(values);
    }

    private static Profile standard(Values values, String name, double scale) {
        String model = name.toUpperCase(Locale.ROOT);
        return of(
                values,
                model + (name.startsWith("tdl-") ? " of " + Numbers.brief(scale) + " ns" : ""),
                Resources.text(Profiles.class, "tdl.csv")
                        .lines()
                        .map(line -> line.split(",", -1))
                        .filter(row -> row[0].equals(model))
                        .map(row -> new Listed(
                                Double.parseDouble(row[1]) * scale, Double.parseDouble(row[3]), row[4].equals("1")))
                        .toList());
    }

    /** The name in the tables of a scenario's CDL model; empty if it has none. */
    static String clusters(Values values) {
        String name = PROFILE.read(values).name();
        return CLUSTERED.contains(name) ? name.toUpperCase(Locale.ROOT) : "";
    }

    private static Profile clustered(Values values, String name, double spread) {
        String model = name.toUpperCase(Locale.ROOT);
        return of(
                values,
                model + " of " + Numbers.brief(spread) + " ns",
                Cluster.of(model).stream()
                        .map(cluster -> new Listed(cluster.delay() * spread, cluster.powerDb(), false))
                        .toList());
    }

    private static Profile custom(Values values) {
        List<Double> delays = numbers(values, DELAYS, 0, 1e12);
        List<Double> powers = numbers(values, POWERS, -200, 200);
        if (delays.size() != powers.size() || delays.size() > MOST_PATHS) {
            throw values.error(
                    POWERS,
                    "has " + powers.size() + " values and " + DELAYS + " " + delays.size()
                            + "; both need one for each of up to " + MOST_PATHS + " paths");
        }
        return of(
                values,
                delays.size() + (delays.size() == 1 ? " custom path" : " custom paths"),
                IntStream.range(0, delays.size())
                        .mapToObj(path -> new Listed(delays.get(path), powers.get(path), false))
                        .toList());
    }

    private static List<Double> numbers(Values values, TableKey key, double least, double most) {
        List<NumberTable.Row> rows = key.read(values).rows();
        if (rows.size() > 1 && rows.stream().anyMatch(row -> row.cells().size() > 1)) {
            throw values.error(key, "must be one row or column of plain numbers");
        }
        return values.keep(
                key,
                rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .map(cell -> Units.amount(key.leaf(), cell)
                                .map(BigDecimal::doubleValue)
                                .filter(number -> number >= least && number <= most)
                                .orElseThrow(() -> values.error(
                                        key,
                                        "must hold numbers from " + Numbers.brief(least) + " to " + Numbers.brief(most)
                                                + ", not " + cell)))
                        .toList());
    }

    private static Profile of(Values values, String description, List<Listed> paths) {
        double rate = Waveforms.sampleRate(values, PROFILE);
        double total = paths.stream()
                .mapToDouble(path -> StrictMath.pow(10, path.powerDb / 10))
                .sum();
        // Rounding must not make a whole delay a fractional one.
        Profile profile = new Profile(
                description,
                paths.stream()
                        .map(path -> new Profile.Tap(
                                Math.rint(path.delayNs * rate / 1e3) / 1e6,
                                StrictMath.pow(10, path.powerDb / 10) / total,
                                path.lineOfSight))
                        .toList(),
                0,
                false);
        if (profile.longestDelay() > MOST_DELAY) {
            throw values.error(
                    PROFILE,
                    "has a delay of " + Math.round(profile.longestDelay())
                            + " samples at this sample rate; the limit is " + MOST_DELAY);
        }
        return profile;
    }
}

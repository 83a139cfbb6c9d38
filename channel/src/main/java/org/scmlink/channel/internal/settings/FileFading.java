package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scmlink.internal.channelfile.MatrixFiles;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.key.FlagKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.TextKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;

/**
 * The keys of measured channels. A resolved scenario records what the file held, so that stored results, transmitters and
 * receivers do without it, and whoever does read it can tell that it is the same.
 */
public final class FileFading {
    public static final TextKey FILE = Key.at(
                    "channel.file", "A NumPy, MATLAB, HDF5 or CSV file of N x M matrices, one for each fading block.")
            .path();
    private static final TextKey VARIABLE = Key.at(
                    "channel.file_variable", "The array to take from a file that holds several.")
            .text();
    private static final TextKey AXES = Key.at(
                    "channel.file_axes",
                    "A name for each axis of the array, such as time,rx,tx. An axis named path is summed unless there are file_delays, and one named subcarrier or tap makes a block wideband. It is needed where the shape leaves doubt.")
            .text();
    static final TextKey DELAYS = Key.at(
                    "channel.file_delays", "The array of that file which holds the delay of each path, in seconds.")
            .text();
    static final FlagKey NORMALIZE = Key.at(
                    "channel.file_normalize", "Whether one factor scales the file to a mean power of 1 for each entry.")
            .flag(true);
    private static final TextKey SHA256 = Key.at(
                    "channel.file_sha256", "The SHA-256 that the file must have; scmlink fills it in.")
            .text();
    private static final TextKey CONTENTS = Key.at(
                    "channel.file_contents",
                    "The number of matrices, their mean power and their gain for the scheme; scmlink fills it in.")
            .text();
    public static final Recipe<FadingRecipe> RECIPE = Recipe.of(
            "file",
            values -> (rx, input) -> read(values, rx, input),
            FILE,
            VARIABLE,
            AXES,
            DELAYS,
            NORMALIZE,
            SHA256,
            CONTENTS);

    private static final Pattern SUMMARY = Pattern.compile(
            "([1-9]\\d{0,8}) matrices, power (\\d\\.\\d+e[-+]\\d+), gain (\\d\\.\\d+e[-+]\\d+)(?:, ([1-9]\\d{0,7}) a block)?");

    /** What other tools call an axis of frequencies or delays. */
    private static final String WIDEBAND_LOOKALIKES =
            ".*(fft|freq|carrier|tone|path|delay|cluster).*|(num_|n_?)?(sc|bins?|taps?|rays?|lags?)";

    private static final String PATHS = "paths?";

    private FileFading() {}

    /** Whether a key says where the file lies, or what follows from it, and so tells no two scenarios apart. */
    public static boolean isIncidental(Key key) {
        return key == FILE || key == CONTENTS;
    }

    private static Fading read(Values values, int rx, ChannelInput input) {
        String path = values.keep(FILE, values.text(FILE));
        boolean pinned = values.has(SHA256) && !values.overrides(FILE, SHA256);
        boolean stored = pinned && values.wasResolved(FILE);
        String digest = values.keep(SHA256, stored ? values.text(SHA256) : MatrixFiles.digest(path));
        if (pinned && !digest.equalsIgnoreCase(values.text(SHA256))) {
            throw values.error(
                    SHA256, "is not that of " + path + "; restore the file, or remove the key to take it as it is now");
        }
        boolean unchanged = stored
                && Stream.of(VARIABLE, AXES, DELAYS, NORMALIZE, ChannelSettings.RX_ANTENNAS)
                        .allMatch(values::wasResolved);
        Matcher summary = SUMMARY.matcher(values.has(CONTENTS) ? values.text(CONTENTS) : "");
        String delays = optional(values, DELAYS);
        // The matrices of rays depend on the band too.
        boolean known = unchanged
                && summary.matches()
                && (delays.isEmpty()
                        || Stream.of(Waveforms.SAMPLE_RATE, Ofdm.SUBCARRIERS, Ofdm.USED)
                                .allMatch(values::wasResolved));
        String axes = spelt(optional(values, AXES));
        // A result from before these axes had a meaning says so by its summary, and keeps the one that it had.
        FileAxis axis =
                input.allowsMultipath() && !(known && summary.group(4) == null) ? FileAxis.among(axes) : FileAxis.NONE;
        if (!delays.isEmpty()) {
            requireRays(values, axes, input);
            axis = input.isForeign() ? FileAxis.TAPS : FileAxis.SUBCARRIERS;
        }
        if (axis == FileAxis.SUBCARRIERS && input.isForeign()) {
            throw values.error(
                    AXES, "names subcarriers, but scmlink fade knows no symbols; transform them to an axis of taps");
        }
        MatrixFiles.Request request = new MatrixFiles.Request(
                digest,
                optional(values, VARIABLE),
                axes,
                NORMALIZE.read(values),
                rx,
                input.antennas(),
                !delays.isEmpty()
                        ? PATHS
                        : axis == FileAxis.NONE ? "" : FileAxis.SUBCARRIERS.names + "|" + FileAxis.TAPS.names);
        RayFile rays =
                delays.isEmpty() ? null : RayFile.of(request, delays, Waveforms.sampleRate(values, DELAYS), input);
        Supplier<MatrixList> source = () -> rays == null ? MatrixFiles.load(request, path) : rays.load(path);
        List<String> warnings = List.of();
        double removedPower = 1;
        if (!known || MatrixFiles.isLoaded(rays == null ? request.toString() : rays.toString())) {
            MatrixList matrices = source.get();
            warnings = rays == null ? warnings : RayFile.warnings(matrices.longestDelay(), rays.sampleRate(), input);
            summary = SUMMARY.matcher(summarise(values, matrices, axis, input));
            removedPower = matrices.removedPower() * (axis == FileAxis.TAPS ? matrices.grid() : 1);
        }
        if (!summary.matches()) {
            throw values.error(FILE, "holds numbers that are too large");
        }
        values.keep(CONTENTS, summary.group());
        int length = summary.group(4) == null ? 1 : Integer.parseInt(summary.group(4));
        requireFit(values, axis, length, input.symbols());
        int count = Integer.parseInt(summary.group(1)) / length;
        // Each tap's path has an equal share of the power, so taps that are not normalised get that factor back.
        int factor = axis == FileAxis.TAPS && !request.normalize() ? length : 1;
        String content = axis == FileAxis.NONE
                ? count == 1 ? " matrix" : " matrices"
                : (count == 1 ? " channel of " : " channels of ")
                        + (rays == null ? length + " " + axis.name().toLowerCase(Locale.ROOT) : "rays");
        return new ListedFading(
                count + content,
                path.replaceFirst(".*[/\\\\]", ""),
                count,
                factor * Double.parseDouble(summary.group(2)),
                factor * Double.parseDouble(summary.group(3)),
                removedPower,
                warnings,
                source,
                new ListedFading.FadingBlock(
                        axis,
                        length,
                        0,
                        (float) Math.sqrt(factor),
                        rays != null && input.isForeign() ? RayFile.LATENCY : 0));
    }

    private static void requireRays(Values values, String axes, ChannelInput input) {
        if (!input.allowsMultipath()) {
            throw values.error(
                    DELAYS,
                    "makes multipath, which a single carrier cannot equalise; set " + Waveforms.WAVEFORM + "=ofdm");
        }
        if (Arrays.stream(axes.split(",")).noneMatch(name -> name.matches(PATHS))
                || FileAxis.among(axes) != FileAxis.NONE) {
            throw values.error(
                    DELAYS,
                    "needs " + AXES
                            + " with an axis named path and none of subcarriers or taps, such as rx,tx,path,snapshot");
        }
    }

    private static String summarise(Values values, MatrixList matrices, FileAxis axis, ChannelInput input) {
        requireFit(values, axis, matrices.grid(), input.symbols());
        double share = axis == FileAxis.NONE || input.isForeign() ? 1 : axis.shareInBand(matrices, input.symbols());
        return String.format(
                Locale.ROOT,
                "%d matrices, power %.6e, gain %.6e%s",
                matrices.count(),
                share * matrices.power(),
                share * matrices.gain(input.covariance().get()),
                axis == FileAxis.NONE ? "" : ", " + matrices.grid() + " a block");
    }

    private static void requireFit(Values values, FileAxis axis, int length, Waveform band) {
        if (axis == FileAxis.TAPS && length - 1 > Profiles.MOST_DELAY) {
            throw values.error(
                    FILE, "has " + length + " taps; the longest delay is " + Profiles.MOST_DELAY + " samples");
        }
        if (axis == FileAxis.SUBCARRIERS && length != band.usesPerSymbol() && length != band.subcarriers()) {
            throw values.error(
                    FILE,
                    "has %s subcarriers, but the link uses %s of %s; set %s=%s, or interpolate the file"
                            .formatted(
                                    length,
                                    band.usesPerSymbol(),
                                    band.subcarriers(),
                                    length < band.subcarriers() && length % 2 == 0 ? Ofdm.USED : Ofdm.SUBCARRIERS,
                                    length));
        }
    }

    /** The wideband axis that a resolved scenario names, whether or not it has that meaning there. */
    public static FileAxis namedAxis(Map<Key, Object> resolved) {
        return FileAxis.among(spelt(resolved.getOrDefault(AXES, "").toString()));
    }

    /** The warning for an axis that shows the channel's delays in a form that is not read as such. */
    static Optional<String> lostDelays(Map<Key, Object> resolved) {
        List<String> axes =
                List.of(spelt(resolved.getOrDefault(AXES, "").toString()).split(","));
        if (namedAxis(resolved) != FileAxis.NONE || resolved.containsKey(DELAYS)) {
            return Optional.empty();
        }
        Optional<String> summed = axes.stream()
                .filter(axis -> axis.matches(PATHS))
                .findFirst()
                .map(axis -> "warning: the file's " + axis
                        + " axis is summed without its delays, so the channel is flat; name their array in " + DELAYS
                        + ", or sample the paths as taps and name that axis tap in " + AXES);
        return summed.or(() -> axes.stream()
                .filter(axis -> axis.matches(WIDEBAND_LOOKALIKES))
                .findFirst()
                .map(axis -> "warning: the file's " + axis
                        + " axis counts as flat channels, so its delays are lost; name it subcarrier or tap in "
                        + AXES));
    }

    private static String spelt(String axes) {
        return axes.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]\\s]+", ",");
    }

    private static String optional(Values values, TextKey key) {
        return values.has(key) ? values.keep(key, values.text(key)) : "";
    }
}

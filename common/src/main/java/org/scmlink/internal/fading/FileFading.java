package org.scmlink.internal.fading;

import java.util.Locale;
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

/**
 * The keys of measured channels. A resolved scenario records what the file held, so that stored results, transmitters and
 * receivers do without it, and whoever does read it can tell that it is the same.
 */
public final class FileFading {
    public static final TextKey FILE = Key.at(
                    "channel.file", "A .npy, .mat or .csv file of N x M matrices, one for each fading block.")
            .path();
    private static final TextKey VARIABLE = Key.at(
                    "channel.file_variable", "The array to take from a .mat file that holds several.")
            .text();
    private static final TextKey AXES = Key.at(
                    "channel.file_axes",
                    "A name for each axis of the array, such as time,rx,tx. An axis named path is summed. It is needed where the shape leaves doubt.")
            .text();
    private static final FlagKey NORMALIZE = Key.at(
                    "channel.file_normalize", "Whether one factor scales the file to a mean power of 1 for each entry.")
            .flag(true);
    private static final TextKey SHA256 = Key.at(
                    "channel.file_sha256", "The SHA-256 that the file must have; scmlink fills it in.")
            .text();
    private static final TextKey CONTENTS = Key.at(
                    "channel.file_contents",
                    "The number of matrices, their mean power and their gain for the scheme; scmlink fills it in.")
            .text();
    static final Recipe<FadingRecipe> RECIPE = Recipe.of(
            "file", values -> (rx, sent) -> read(values, rx, sent), FILE, VARIABLE, AXES, NORMALIZE, SHA256, CONTENTS);

    private static final Pattern SUMMARY =
            Pattern.compile("([1-9]\\d{0,8}) matrices, power (\\d\\.\\d+e[-+]\\d+), gain (\\d\\.\\d+e[-+]\\d+)");

    private FileFading() {}

    /** Whether a key says where the file lies, or what follows from it, and so tells no two scenarios apart. */
    public static boolean isIncidental(Key key) {
        return key == FILE || key == CONTENTS;
    }

    private static Fading read(Values values, int rx, double[][] sent) {
        String path = values.keep(FILE, values.text(FILE));
        boolean pinned = values.has(SHA256) && !values.overrides(FILE, SHA256);
        boolean stored = pinned && values.isVouchedFor(FILE);
        String digest = values.keep(SHA256, stored ? values.text(SHA256) : MatrixFiles.digest(path));
        if (pinned && !digest.equalsIgnoreCase(values.text(SHA256))) {
            throw values.error(
                    SHA256, "is not that of " + path + "; restore the file, or remove the key to take it as it is now");
        }
        MatrixFiles.Request request = new MatrixFiles.Request(
                digest,
                optional(values, VARIABLE),
                optional(values, AXES).toLowerCase(Locale.ROOT).replaceAll("[\\[\\]\\s]+", ","),
                NORMALIZE.read(values),
                rx,
                sent.length);
        boolean unchanged = stored
                && Stream.of(VARIABLE, AXES, NORMALIZE, ChannelSettings.RX_ANTENNAS)
                        .allMatch(values::isVouchedFor);
        Matcher summary = SUMMARY.matcher(values.has(CONTENTS) ? values.text(CONTENTS) : "");
        if (!unchanged || MatrixFiles.isLoaded(request) || !summary.matches()) {
            MatrixList matrices = MatrixFiles.load(request, path);
            summary = SUMMARY.matcher(String.format(
                    Locale.ROOT,
                    "%d matrices, power %.6e, gain %.6e",
                    matrices.count(),
                    matrices.power(),
                    matrices.gain(sent)));
        }
        if (!summary.matches()) {
            throw values.error(FILE, "holds numbers that are too large");
        }
        values.keep(CONTENTS, summary.group());
        int count = Integer.parseInt(summary.group(1));
        return new ListedFading(
                count + (count == 1 ? " matrix" : " matrices") + " from " + path.replaceFirst(".*[/\\\\]", ""),
                count,
                Double.parseDouble(summary.group(2)),
                Double.parseDouble(summary.group(3)),
                () -> MatrixFiles.load(request, path));
    }

    private static String optional(Values values, TextKey key) {
        return values.has(key) ? values.keep(key, values.text(key)) : "";
    }
}

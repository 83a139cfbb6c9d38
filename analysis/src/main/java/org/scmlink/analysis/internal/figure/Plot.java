package org.scmlink.analysis.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.store.Corrections;
import org.scmlink.analysis.internal.store.ResultFiles;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.text.Spelling;
import org.scmlink.link.internal.scenario.ScenarioKeys;

/** Makes a figure from the results in some folders, with no new simulation. */
public final class Plot {
    private static final Pattern RATIO = Pattern.compile("(.*_)?(ber|ser|bler|mse)(_(low|high|union))?");
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("name", "Scenario"),
            Map.entry("snr_db", "SNR (dB)"),
            Map.entry("ebn0_db", "Eb/N0 (dB)"),
            Map.entry("received_snr_db", "Received SNR (dB)"),
            Map.entry("required_snr_db", "Required SNR (dB)"),
            Map.entry("ber", "Bit error ratio"),
            Map.entry("ber_union", "Bit error ratio"),
            Map.entry("decoded_ber", "Bit error ratio after FEC"),
            Map.entry("ser", "Symbol error ratio"),
            Map.entry("bler", "Block error ratio"),
            Map.entry("goodput_bits_per_use", "Goodput (bit per use)"),
            Map.entry("goodput_bits_per_second", "Goodput (bit/s)"),
            Map.entry("mean_transmissions", "Transmissions per block"),
            Map.entry("capacity", "Capacity (bit per use)"),
            Map.entry("channel_k_factor", "Rician factor K"),
            Map.entry("channel_m", "Nakagami m"),
            Map.entry("channel_rx_correlation", "Receive correlation ρ"),
            Map.entry("channel_tx_correlation", "Transmit correlation τ"));

    private static final Map<String, String> METHODS =
            Map.of(Method.IMPORTANCE.toString(), "importance sampling", Method.DROPS.toString(), "independent drops");

    private static final int LONGEST_TABLE = 200;

    private final Request request;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<StoredCurve.Id, StoredCurve> curves = new LinkedHashMap<>();
    private final Map<String, Integer> categories = new LinkedHashMap<>();
    private final Set<String> fields = new TreeSet<>();
    private final boolean numbersAreCategories;
    private boolean hasNumbers;
    private @Nullable String x;
    private @Nullable String y;

    /** What the user asked for; null or empty where the results are to decide. */
    public record Request(
            @Nullable String x,
            @Nullable String y,
            String title,
            List<String> labels,
            List<Integer> order,
            Figure.@Nullable Range xRange,
            Figure.@Nullable Range yRange,
            boolean withTheory) {
        public static Request of(String y) {
            return new Request(null, y, "", List.of(), List.of(), null, null, true);
        }
    }

    /** {@code numbersAreCategories} is for an axis that numbers share with matrices or text. */
    private Plot(Request request, boolean numbersAreCategories) {
        this.numbersAreCategories = numbersAreCategories;
        this.request = request;
        x = request.x == null ? null : field(request.x);
        y = request.y == null ? null : field(request.y);
    }

    public static Figure of(List<Path> folders, Request request) throws IOException {
        return of(folders, request, notice -> {});
    }

    /** {@code log} hears which curve each of the user's labels went to. */
    public static Figure of(List<Path> folders, Request request, Consumer<String> log) throws IOException {
        Plot plot = new Plot(request, false).read(folders);
        if (plot.hasNumbers && !plot.categories.isEmpty()) {
            plot = new Plot(request, true).read(folders);
        }
        plot.warnings.forEach(log);
        return plot.figure(log);
    }

    private Plot read(List<Path> folders) throws IOException {
        for (Path folder : folders) {
            Path file = folder.endsWith(ResultFiles.JSON) ? folder : folder.resolve(ResultFiles.JSON);
            if (!Files.isRegularFile(file)) {
                throw new InputException(folder + " holds no " + ResultFiles.JSON
                        + "; name a folder that sweep or analyze finished with --out");
            }
            Json.forEach(file, row -> add(folder.toString(), row));
        }
        return this;
    }

    /** A key goes by its column, and the two SNR keys by the result fields that every row has. */
    private static String field(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replace('.', '_')
                .replaceFirst("^channel_(snr|ebn0)_db$", "$1_db")
                .replaceFirst("^goodput$", "goodput_bits_per_use");
    }

    private void add(String folder, ObjectNode row) {
        if (row.path("format_version").asInt() > ResultFiles.FORMAT_VERSION) {
            throw new InputException("a newer scmlink wrote " + folder);
        }
        Corrections.ofRow(row).ifPresent(fault -> warnings.add(Corrections.warning(folder, fault)));
        List<Key> varied = row.properties().stream()
                .flatMap(field -> ScenarioKeys.TREE.all().stream()
                        .filter(key -> key != ScenarioKeys.FORMAT_VERSION
                                && key.column().equals(field.getKey())))
                .toList();
        row.properties().stream()
                .filter(field -> !Double.isNaN(Json.number(field.getValue())))
                .forEach(field -> fields.add(field(field.getKey())));
        Key usual = varied.isEmpty() ? ChannelSettings.SNR_DB : varied.get(varied.size() - 1);
        boolean isTarget = row.has("required_snr_db");
        String xField = Objects.requireNonNullElse(
                x,
                isTarget && varied.isEmpty()
                        ? "name"
                        : varied.contains(ChannelSettings.SNR_DB) ? "snr_db" : field(usual.column()));
        String yField = Objects.requireNonNullElse(
                y,
                isTarget ? "required_snr_db" : row.hasNonNull("goodput_bits_per_use") ? "goodput_bits_per_use" : "ber");
        x = xField;
        y = yField;
        boolean alongSnr = xField.matches("(received_)?(snr|ebn0)_db");
        Key along = alongSnr
                ? ChannelSettings.SNR_DB
                : varied.stream()
                        .filter(key -> key.column().equals(xField))
                        .findFirst()
                        .orElse(usual);
        String others = varied.stream()
                .filter(key -> key.usual() != along.usual() && row.hasNonNull(key.column()))
                .map(key -> key.leaf() + " " + shown(row.path(key.column())))
                .collect(Collectors.joining(", "));
        String method = row.has("capacity")
                ? ""
                : METHODS.getOrDefault(row.path("method").asText(), "Monte Carlo");
        String target = Stream.of("ber", "bler")
                .filter(ratio -> row.hasNonNull("target_" + ratio) && !xField.equals("target_" + ratio))
                .map(ratio -> ratio.toUpperCase(Locale.ROOT) + " " + shown(row.path("target_" + ratio)))
                .collect(Collectors.joining());
        String name = row.path("name").asText();
        JsonNode position = row.path(xField);
        boolean isNumber = !Double.isNaN(Json.number(position));
        hasNumbers |= isNumber;
        boolean isCategory =
                isNumber ? numbersAreCategories : position.isTextual() || position.isBoolean() || position.isArray();
        curves.computeIfAbsent(new StoredCurve.Id(folder, name, others, method, target), StoredCurve::new)
                .add(
                        row,
                        isCategory
                                ? categories.computeIfAbsent(shown(position), unused -> categories.size())
                                : Json.number(position),
                        yField,
                        Axis.isSnr(along) || isTarget);
    }

    private static String shown(JsonNode value) {
        return value.isArray()
                ? "[" + cells(value) + "]"
                : value.isDouble() ? Numbers.brief(value.asDouble()) : value.asText();
    }

    /** As MATLAB writes a matrix, which is short and can be wrapped. */
    private static String cells(JsonNode list) {
        return list.valueStream()
                .map(item -> item.isArray() ? cells(item) : shown(item))
                .collect(Collectors.joining(list.path(0).isArray() ? "; " : " "));
    }

    private Figure figure(Consumer<String> log) {
        List<StoredCurve> drawn = ordered(
                curves.values().stream().filter(curve -> !curve.isEmpty()).toList());
        if (x == null || y == null || drawn.isEmpty()) {
            String missing = x != null && !fields.contains(x) && categories.isEmpty() ? x : String.valueOf(y);
            throw new InputException(
                    "these results have no values for " + missing + Spelling.suggest(missing, List.copyOf(fields))
                            + " (they have " + String.join(", ", fields) + ")");
        }
        CurveNames names = new CurveNames(drawn);
        List<String> ownLabels = names.labels();
        List<String> labels = request.labels.isEmpty() ? ownLabels : request.labels;
        if (labels.size() != drawn.size()) {
            throw new InputException("--label is needed once for each of the " + drawn.size() + " curves, not "
                    + labels.size() + " times; they are: " + String.join("; ", ownLabels));
        }
        List<StoredCurve> leaders =
                drawn.stream().map(curve -> curve.leader(drawn)).toList();
        List<StoredCurve> colours = leaders.stream().distinct().toList();
        List<Series> series = IntStream.range(0, drawn.size())
                .boxed()
                .flatMap(index -> drawn.get(index).series(labels.get(index), colours.indexOf(leaders.get(index))))
                .filter(one -> request.withTheory
                        || !one.style().isTheory()
                        || !one.name().isEmpty())
                .toList();
        List<String> ticks = new ArrayList<>();
        StringBuilder caption = new StringBuilder(names.caption(!request.labels.isEmpty()));
        for (String category : categories.keySet()) {
            // A table that would run into its neighbours goes by a number, which the caption explains.
            boolean isLong =
                    category.startsWith("[") && TextWidth.of(category) * categories.size() > FigurePainter.PLOT_WIDTH;
            ticks.add(isLong ? "#" + (ticks.size() + 1) : category);
            caption.append(
                    isLong
                            ? ". #" + ticks.size() + ": " + WordUtils.abbreviate(category, LONGEST_TABLE, -1, " ...")
                            : "");
        }
        Figure figure = new Figure(
                request.title,
                ruler(x, ticks, request.xRange, "--x-range"),
                ruler(y, List.of(), request.yRange, "--y-range"),
                series,
                caption.toString());
        requireInView(series, Series.Sample::x, request.xRange, "--x-range");
        requireInView(series, sample -> sample.y() == 0 ? sample.high() : sample.y(), request.yRange, "--y-range");
        for (int index = 0; index < request.labels.size(); index++) {
            log.accept("label \"" + labels.get(index) + "\" goes to " + ownLabels.get(index));
        }
        return figure;
    }

    private List<StoredCurve> ordered(List<StoredCurve> all) {
        if (request.order.isEmpty() || all.isEmpty()) {
            return all;
        }
        if (request.order.stream().anyMatch(number -> number < 1 || number > all.size())
                || Set.copyOf(request.order).size() < request.order.size()) {
            List<String> names = new CurveNames(all).labels();
            throw new InputException("--order takes each curve's number at most once; they are: "
                    + IntStream.range(0, all.size())
                            .mapToObj(index -> (index + 1) + " " + names.get(index))
                            .collect(Collectors.joining("; ")));
        }
        return request.order.stream().map(number -> all.get(number - 1)).toList();
    }

    private static void requireInView(
            List<Series> series, ToDoubleFunction<Series.Sample> axis, Figure.@Nullable Range range, String option) {
        DoubleSummaryStatistics values = series.stream()
                .flatMap(one -> one.samples().stream())
                .mapToDouble(axis)
                .summaryStatistics();
        if (range != null && (range.from() > values.getMax() || range.to() < values.getMin())) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s holds no results; they run from %.3g to %.3g",
                    option,
                    values.getMin(),
                    values.getMax()));
        }
    }

    private static Figure.Ruler ruler(
            String field, List<String> categories, Figure.@Nullable Range range, String option) {
        boolean logarithmic = RATIO.matcher(field).matches();
        if (range != null && (!categories.isEmpty() || (logarithmic && range.from() <= 0))) {
            throw new InputException(option
                    + (logarithmic
                            ? " must lie above 0, as " + field + " has a log axis"
                            : " has no effect, as " + field + " is not a number"));
        }
        return new Figure.Ruler(
                LABELS.getOrDefault(field, field.replaceFirst("^(scheme|channel|receiver|link)_", "$1.")),
                logarithmic,
                categories,
                range);
    }
}

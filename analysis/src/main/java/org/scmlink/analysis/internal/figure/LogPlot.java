package org.scmlink.analysis.internal.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.store.ResultFiles;

/** Draws what the packet logs and frame logs of timed links hold, with a panel for each quantity. */
public final class LogPlot {
    /** Time is cut into about so many stretches, and a distribution into so many steps. */
    private static final int BINS = 200;

    private static final List<Panel> PANELS = List.of(
            new Panel("snr", List.of("snr_db"), "SNR (dB)", log -> !log.hasPackets),
            new Panel("mode", List.of("modulation", "code_rate"), "Mode (bit/symbol)", log -> !log.hasPackets),
            new Panel("throughput", List.of("goodput"), "Mbit/s", log -> true),
            new Panel("delay", List.of("delay_ms"), "Delay (ms)", log -> log.hasPackets),
            new Panel("loss", List.of(), "Packets lost (%)", log -> log.hasPackets),
            new Panel("distribution", List.of("cdf", "delay_cdf"), "Share of packets", log -> log.hasPackets));

    private final Plot.Request request;
    private final List<Named> logs;
    private final double endSeconds;
    private final double binSeconds;

    /** A throughput needs several packets in each stretch, or it would just show where they fall. */
    private final double rateSeconds;

    private record Panel(String name, List<String> aliases, String label, Predicate<AirLog> isIn) {}

    private record Named(String name, AirLog log) {}

    private LogPlot(List<Named> logs, Plot.Request request) {
        this.logs = logs;
        this.request = request;
        endSeconds = logs.stream()
                .flatMapToDouble(named -> Arrays.stream(arrivalsAndDeliveries(named.log)))
                .max()
                .orElse(0);
        double span = request.xRange() == null
                ? endSeconds
                : Math.min(endSeconds, request.xRange().to() - request.xRange().from());

        int rows = logs.stream()
                .mapToInt(named -> named.log.times.getNumElements())
                .min()
                .orElseThrow();
        binSeconds = Math.max(1e-6, span / BINS);
        rateSeconds = Math.max(binSeconds, endSeconds * Math.min(0.1, 10.0 / rows));
    }

    /** Whether a path is to be read as a log, and not as stored results. */
    public static boolean isLog(Path path) {
        return Files.exists(path) && !Files.isDirectory(path) && !path.endsWith(ResultFiles.JSON);
    }

    public static Sheet of(List<Path> files, Plot.Request request) throws IOException {
        if (request.x() != null || !request.withTheory()) {
            throw new InputException((request.x() != null ? "--x" : "--no-theory") + " has no effect on a log");
        }
        if (!request.order().isEmpty()) {
            throw new InputException(
                    "--order has no effect on logs, which are drawn in the order in which they are named");
        }
        if (!request.labels().isEmpty() && request.labels().size() != files.size()) {
            throw new InputException("--label is needed once for each of the " + files.size() + " logs");
        }
        List<List<AirLog>> read = new ArrayList<>();
        for (Path file : files) {
            read.add(AirLog.read(file));
        }
        List<Named> logs = new ArrayList<>();
        for (int index = 0; index < files.size(); index++) {
            boolean hasPackets = read.get(index).get(0).hasPackets;
            boolean isAlone = read.stream()
                            .filter(other -> other.get(0).hasPackets == hasPackets)
                            .count()
                    == 1;
            String name = !request.labels().isEmpty()
                    ? request.labels().get(index)
                    : isAlone ? "" : files.get(index).toString();
            read.get(index).forEach(log -> logs.add(new Named((name + " " + log.name).strip(), log)));
        }
        return new LogPlot(logs, request).sheet();
    }

    private Sheet sheet() {
        List<Panel> offered = PANELS.stream()
                .filter(panel -> logs.stream().map(Named::log).anyMatch(panel.isIn))
                .toList();
        String asked = request.y() == null
                ? null
                : request.y().toLowerCase(Locale.ROOT).replace('-', '_');
        List<Panel> shown = offered.stream()
                .filter(panel -> asked == null || panel.name.equals(asked) || panel.aliases.contains(asked))
                .toList();
        if (shown.isEmpty()) {
            throw new InputException("these logs have no " + request.y() + "; --y may be "
                    + offered.stream().map(Panel::name).collect(Collectors.joining(", ")));
        }
        if (request.yRange() != null && shown.size() > 1) {
            throw new InputException("--y-range needs one panel; name it with --y");
        }
        return new Sheet(IntStream.range(0, shown.size())
                .mapToObj(index -> figure(shown, index))
                .toList());
    }

    private Figure figure(List<Panel> shown, int index) {
        Panel panel = shown.get(index);
        boolean isOverTime = !panel.name.equals("distribution");
        boolean sharesAxis =
                index + 1 < shown.size() && !shown.get(index + 1).name.equals("distribution");
        // What reached the user is in a packet log, so that is preferred.
        boolean hasPackets = logs.stream().anyMatch(named -> named.log.hasPackets && panel.isIn.test(named.log));
        List<Named> drawn = logs.stream()
                .filter(named -> named.log.hasPackets == hasPackets)
                .toList();
        List<Series> series = IntStream.range(0, drawn.size())
                .mapToObj(colour -> new Series(
                        sharesAxis ? "" : drawn.get(colour).name,
                        colour,
                        panel.name.matches("mode|delay") ? Series.Style.DOTS : Series.Style.TRACE,
                        samples(panel.name, drawn.get(colour).log)))
                .toList();
        Figure.Range all = new Figure.Range(0, Math.max(endSeconds, binSeconds));
        Figure.Ruler x = isOverTime
                ? new Figure.Ruler(
                        sharesAxis ? "" : "Air time (s)",
                        false,
                        List.of(),
                        Objects.requireNonNullElse(request.xRange(), all))
                : new Figure.Ruler("Delay (ms)", false, List.of(), shown.size() == 1 ? request.xRange() : null);
        return new Figure(
                index == 0 ? request.title() : "",
                x,
                new Figure.Ruler(panel.label, false, List.of(), request.yRange()),
                series,
                "");
    }

    private static double[] arrivalsAndDeliveries(AirLog log) {
        return IntStream.range(0, log.times.getNumElements())
                .mapToDouble(row -> log.times.getElement(row)
                        + (log.hasPackets && log.values.getElement(row) > 0 ? log.values.getElement(row) : 0))
                .toArray();
    }

    private List<Series.Sample> samples(String panel, AirLog log) {
        double[] times = log.times.getElements();
        return switch (panel) {
            case "snr" -> binned(times, log.values::getElement, DoubleSummaryStatistics::getAverage);
            case "mode" -> binned(times, log.modes::getElement, DoubleSummaryStatistics::getAverage);
            case "delay" ->
                Stream.<ToDoubleFunction<DoubleSummaryStatistics>>of(
                                DoubleSummaryStatistics::getMin, DoubleSummaryStatistics::getMax)
                        .flatMap(end -> binned(times, row -> 1e3 * log.values.getElement(row), end).stream())
                        .toList();
            case "loss" ->
                binned(
                        times,
                        row -> Double.isNaN(log.values.getElement(row)) ? 100 : 0,
                        DoubleSummaryStatistics::getAverage);
            case "throughput" -> throughput(log);
            default -> distribution(log);
        };
    }

    private NavigableMap<Long, DoubleSummaryStatistics> bins(
            double[] times, IntToDoubleFunction value, double seconds) {
        NavigableMap<Long, DoubleSummaryStatistics> bins = new TreeMap<>();
        for (int row = 0; row < times.length; row++) {
            if (Double.isFinite(value.applyAsDouble(row))) {
                bins.computeIfAbsent((long) (times[row] / seconds), unused -> new DoubleSummaryStatistics())
                        .accept(value.applyAsDouble(row));
            }
        }
        return bins;
    }

    private List<Series.Sample> binned(
            double[] times, IntToDoubleFunction value, ToDoubleFunction<DoubleSummaryStatistics> summary) {
        return bins(times, value, binSeconds).entrySet().stream()
                .map(bin -> Series.Sample.exact(
                        Math.min(endSeconds, (bin.getKey() + 0.5) * binSeconds), summary.applyAsDouble(bin.getValue())))
                .toList();
    }

    /** A stretch in which nothing crossed counts too, and the last one, which is cut short, does not. */
    private List<Series.Sample> throughput(AirLog log) {
        Map<Long, DoubleSummaryStatistics> bins = bins(arrivalsAndDeliveries(log), log.bytes::getElement, rateSeconds);
        return LongStream.range(0, Math.max(1, (long) (endSeconds / rateSeconds)))
                .mapToObj(bin -> Series.Sample.exact(
                        (bin + 0.5) * rateSeconds,
                        8e-6
                                * bins.getOrDefault(bin, new DoubleSummaryStatistics())
                                        .getSum()
                                / rateSeconds))
                .toList();
    }

    /** Of the delivered packets. The steps crowd towards the tail, which matters most. */
    private static List<Series.Sample> distribution(AirLog log) {
        double[] delays = Arrays.stream(log.values.getElements())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return IntStream.rangeClosed(0, delays.length == 0 ? -1 : BINS)
                .mapToDouble(step -> 1 - Math.pow(1 - (double) step / BINS, 2))
                .mapToObj(share -> Series.Sample.exact(
                        1e3 * delays[Math.max(0, (int) Math.ceil(share * delays.length) - 1)], share))
                .toList();
    }
}

package org.scmlink.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.output.Figures;
import org.scmlink.analysis.internal.output.ResultFiles;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.Point;
import org.scmlink.analysis.internal.theory.Analysis;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.kernel.Kernels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Compute the union bound and the capacities, for up to 4096 labels.",
        footerHeading = "%nExample:%n",
        footer = "  scmlink analyze config/nakagami.yaml --vary channel.snr_db=0:2:38 --out theory")
final class AnalyzeCommand implements Callable<Integer> {
    /** Points analysed at a time, so that rows appear as the work goes on. */
    private static final int BATCH = 64;

    @Mixin
    Options.GridOptions grids;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Output output;

    @Option(
            names = "--uses",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "Monte-Carlo samples for the capacity. Default: ${DEFAULT-VALUE}.")
    long uses = 20_000;

    @Option(names = "--out", paramLabel = "DIR", description = "Write CSV, JSON, SVG and PNG here.")
    @Nullable
    Path folder;

    @Override
    public Integer call() throws IOException {
        Grid grid = grids.grid();
        Analysis.requireCovered(grid);
        Kernels.useVector(computing.kernel);
        if (folder == null) {
            analyze(grid);
            return 0;
        }
        Map<String, Object> experiment = Json.object("command", "analyze", "uses", uses);
        experiment.putAll(grid.describe());
        try (ExperimentFolder out = new ExperimentFolder(folder, experiment)) {
            List<Point> points = grid.points().toList();
            for (int index = 0; index < points.size(); index++) {
                if (index < out.records().size()) {
                    out.requireSame(
                            out.records().get(index).object("scenario"),
                            points.get(index).settings());
                } else {
                    out.append(Map.of("scenario", points.get(index).settings().toMap()));
                }
            }
            List<List<Analysis>> curves = analyze(grid);
            ResultFiles.save(
                    out,
                    curves.stream()
                            .flatMap(List::stream)
                            .map(at -> at.row().map())
                            .toList());
            Figures.union(grid, curves).save(out, "ber", Console::log);
            if (points.stream().anyMatch(AnalyzeCommand::hasCapacity)) {
                Figures.capacity(grid, curves).save(out, "capacity", Console::log);
            }
            Console.log("wrote results.csv, results.json and figures to " + folder);
            return 0;
        }
    }

    private static boolean hasCapacity(Point point) {
        return point.settings().channel().csiErrorVariance() == 0;
    }

    private List<List<Analysis>> analyze(Grid grid) {
        Table table = new Table(grid, output.json)
                .add(
                        "ber_union",
                        20,
                        row -> Console.ratio(row.number("ber_union")) + " (" + row.text("ber_union_kind") + ")")
                .add(
                        "capacity",
                        16,
                        row -> bits(
                                row, "capacity", " +- " + Console.decimals(row.number("capacity_standard_error"), 4)))
                .add("approximation", 0, row -> bits(row, "capacity_approximation", ""))
                .add(
                        "lower_bound",
                        17,
                        row -> bits(row, "capacity_lower_bound", " (" + row.text("capacity_lower_bound_kind") + ")"));
        List<List<Analysis>> curves = new ArrayList<>();
        for (List<Point> points : grid.curves()) {
            List<Analysis> curve = new ArrayList<>();
            for (int from = 0; from < points.size(); from += BATCH) {
                curve.addAll(Analysis.of(
                        points.subList(from, Math.min(points.size(), from + BATCH)), uses, computing.kernel));
                curve.subList(from, curve.size())
                        .forEach(at -> table.print(at.point(), at.row().map()));
            }
            curves.add(curve);
        }
        if (!grid.points().allMatch(AnalyzeCommand::hasCapacity)) {
            Console.log("note: the capacity lemmas assume a known channel, so points with CSI error have none");
        }
        return curves;
    }

    private static String bits(Fields row, String field, String suffix) {
        return Double.isNaN(row.number(field)) ? "-" : Console.decimals(row.number(field), 4) + suffix;
    }
}

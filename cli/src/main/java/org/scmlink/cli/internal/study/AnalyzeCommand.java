package org.scmlink.cli.internal.study;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.figure.Plot;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.store.ExperimentFolder;
import org.scmlink.analysis.internal.store.ResultFiles;
import org.scmlink.analysis.internal.sweep.Analyzed;
import org.scmlink.analysis.internal.theory.Capacity;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.scenario.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Compute the union bound and the capacities, for up to 4096 labels.",
        footerHeading = "%nExample:%n",
        footer = "  scmlink analyze config/nakagami.yaml --vary channel.snr_db=0:2:38 --out theory")
public final class AnalyzeCommand implements Callable<Integer> {
    /** What a folder must have been made for; its journal then lists the scenario of each point. */
    private record Experiment(
            String command, long uses, @JsonUnwrapped Grid.Outline grid) {}

    private record Listed(Settings scenario) {}

    @Mixin
    Options.GridOptions grids;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Output output;

    @Option(
            names = "--uses",
            paramLabel = "N",
            description = "Monte-Carlo samples for the capacity. Default: ${DEFAULT-VALUE}.")
    long uses = 20_000;

    @Option(names = "--out", paramLabel = "DIR", description = "Write CSV, JSON, MAT, SVG and PNG here.")
    @Nullable
    Path folder;

    @Override
    public Integer call() throws IOException {
        Grid grid = grids.grid(true);
        Analyzed.requireCovered(grid);
        Kernels.useVector(computing.kernel);
        List<Point> points = grid.points().toList();
        long withCapacity = points.stream()
                .filter(point -> point.settings().channel().csiErrorVariance() == 0)
                .count();
        if (withCapacity < points.size()) {
            Console.log("note: the capacity lemmas assume a known channel, so points with CSI error have none");
        }
        points.stream()
                .map(Point::settings)
                .filter(settings ->
                        Capacity.snrDb(settings) < settings.channel().snrDb())
                .findFirst()
                .ifPresent(settings -> Console.log(
                        "note: 32-bit samples cannot resolve less noise, so the capacity at a higher SNR is that at "
                                + Numbers.plain(Capacity.snrDb(settings)) + " dB"));
        Table<Theory.Result> table = table(grid);
        Consumer<Analyzed> print = at -> table.print(at.point(), at.result().scenario(), at.result(), at.result());
        if (folder == null) {
            Analyzed.of(points, uses, computing.kernel).forEachOrdered(print);
            return 0;
        }
        try (ExperimentFolder out = new ExperimentFolder(folder, new Experiment("analyze", uses, grid.outline()))) {
            Iterator<Point> unlisted = points.iterator();
            out.forEachRecord(line -> out.requireSame(
                    Json.read(line, Listed.class).scenario(), unlisted.next().settings(), ""));
            while (unlisted.hasNext()) {
                out.append(new Listed(unlisted.next().settings()));
            }
            ResultFiles.save(
                    out, Analyzed.of(points, uses, computing.kernel).peek(print).map(Analyzed::row));
            Plot.of(List.of(folder), Plot.Request.of("ber_union")).save(out, "ber", Console::log);
            if (withCapacity > 0) {
                Plot.of(List.of(folder), Plot.Request.of("capacity")).save(out, "capacity", Console::log);
            }
            Console.log("wrote results.csv, results.json, results.mat and figures to " + folder);
            return 0;
        }
    }

    private Table<Theory.Result> table(Grid grid) {
        return new Table<Theory.Result>(grid, output.json)
                .add("ber_union", 20, row -> Console.ratio(row.berUnion()) + " (" + row.berUnionKind() + ")")
                .add(
                        "capacity",
                        16,
                        row -> bits(row.capacity(), " +- " + Console.decimals(row.capacityStandardError(), 4)))
                .add("approximation", 0, row -> bits(row.capacityApproximation(), ""))
                .add(
                        "lower_bound",
                        17,
                        row -> bits(row.capacityLowerBound(), " (" + row.capacityLowerBoundKind() + ")"))
                .add("bits_per_use", 0, row -> Numbers.brief(row.bitsPerUse().doubleValue()));
    }

    private static String bits(double bits, String suffix) {
        return Double.isNaN(bits) ? "-" : Console.decimals(bits, 4) + suffix;
    }
}

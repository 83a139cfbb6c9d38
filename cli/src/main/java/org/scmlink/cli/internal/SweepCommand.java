package org.scmlink.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.output.Figures;
import org.scmlink.analysis.internal.output.ResultFiles;
import org.scmlink.analysis.internal.sweep.Checkpoint;
import org.scmlink.analysis.internal.sweep.ChunkRunner;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;
import org.scmlink.analysis.internal.sweep.FolderCheckpoint;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.LocalRunner;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.Point;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.internal.Fields;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Measure BER over a grid, in one process or on Spark.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink sweep --vary channel.snr_db=0:2:30 --out curves",
            "  scmlink sweep config/toy-sm.yaml config/toy-distance-4.yaml --vary channel.snr_db=0:5:30",
            "  scmlink sweep --vary channel.rx_antennas=1,2,4 --uses 1e6 --json"
        })
final class SweepCommand implements Callable<Integer> {
    private static final long MIN_ERRORS = 1000;
    private static final long MAX_USES = 100_000_000;
    private static final int MOST_THREADS = 4096;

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
            description = "Exactly N uses at every point.")
    @Nullable
    Long uses;

    @Option(
            names = "--min-errors",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "Stop a point at N bit errors. Default: 1000.")
    @Nullable
    Long minErrors;

    @Option(
            names = "--max-uses",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "Stop a point at N uses in any case. Default: 1e8.")
    @Nullable
    Long maxUses;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "Default: all cores.")
    @Nullable
    Long threads;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Checkpoint here, and write CSV, JSON, SVG and PNG. The same command resumes.")
    @Nullable
    Path folder;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run on Spark, such as local[2] or spark://HOST:7077.")
    @Nullable
    String master;

    @Override
    public Integer call() throws IOException, InterruptedException {
        StopRule rule = rule();
        Grid grid = grids.grid();
        if (threads != null && (master != null || threads > MOST_THREADS)) {
            throw new InputException(
                    master != null
                            ? "--threads has no effect with --spark"
                            : "--threads may be at most " + MOST_THREADS);
        }
        try (ChunkRunner runner = runner()) {
            if (folder == null) {
                new Sweep(rule, runner, Checkpoint.NONE, new Display(grid, output.json)).run(grid);
                return 0;
            }
            try (ExperimentFolder out = new ExperimentFolder(folder, FolderCheckpoint.describe(grid, rule))) {
                FolderCheckpoint checkpoint = new FolderCheckpoint(out, grid);
                if (checkpoint.isResuming()) {
                    Console.log("resuming from " + folder);
                }
                List<List<Measurement>> curves =
                        new Sweep(rule, runner, checkpoint, new Display(grid, output.json)).run(grid);
                ResultFiles.save(
                        out,
                        curves.stream()
                                .flatMap(List::stream)
                                .map(Measurement::toRow)
                                .toList());
                Figures.ber(grid, curves).save(out, "ber", Console::log);
                Console.log("wrote results.csv, results.json and the figure ber to " + folder);
                return 0;
            }
        }
    }

    private StopRule rule() {
        if (uses == null) {
            return new StopRule(
                    Objects.requireNonNullElse(minErrors, MIN_ERRORS), Objects.requireNonNullElse(maxUses, MAX_USES));
        }
        if (minErrors != null || maxUses != null) {
            throw new InputException(
                    "--uses fixes the length of every point, so it cannot go with --min-errors or --max-uses");
        }
        return StopRule.exactly(uses);
    }

    private ChunkRunner runner() throws IOException, InterruptedException {
        if (master == null) {
            return threads == null ? computing.onAllCores() : new LocalRunner(threads.intValue(), computing.kernel);
        }
        return ServiceLoader.load(ChunkRunner.Cluster.class)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "this archive has no Spark: use --spark from a checkout, or with spark-submit (see docs/spark.md)"))
                .connect(master, computing.kernel);
    }

    private static final class Display implements Sweep.Listener {
        private final Table table;
        private final int points;
        private final Set<String> warned = new HashSet<>();

        Display(Grid grid, boolean json) {
            points = grid.size();
            table = new Table(grid, json)
                    .addRatio("ber")
                    .addRatio("ber_low")
                    .addRatio("ber_high")
                    .addCount("bit_errors", 10)
                    .addCount("uses", 12);
            if (grid.points().anyMatch(point -> point.settings().layout().fec() != Fec.NONE)) {
                table.addRatio("decoded_ber");
            }
            if (grid.points().anyMatch(point -> point.settings().receiver().csi() != CsiMode.GIVEN)) {
                table.addRatio("csi_mse");
            }
        }

        @Override
        public void onProgress(Point point, double share, double secondsLeft) {
            long left = (long) Math.ceil(secondsLeft);
            Console.status(() -> "%s  point %d of %d, about %d:%02d:%02d left"
                    .formatted(Console.bar(share), point.index() + 1, points, left / 3600, left / 60 % 60, left % 60));
        }

        @Override
        public void onPoint(Measurement measurement) {
            Map<String, Object> row = measurement.toRow();
            table.print(measurement.point(), row);
            Summary.warnings(new Fields(row)).stream()
                    .filter(warning -> warning.startsWith("warning") || warned.add(warning))
                    .forEach(Console::log);
        }

        @Override
        public void onCurveStopped(Point errorFree, int skipped) {
            Console.log("%s: no errors at %s dB, so the curve stops early; points skipped above it: %d"
                    .formatted(errorFree.curve(), Numbers.plain(errorFree.x()), skipped));
        }
    }
}

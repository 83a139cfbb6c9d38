package org.scmlink.cli.internal.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.figure.Plot;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.store.SweepFolder;
import org.scmlink.analysis.internal.store.TargetFolder;
import org.scmlink.analysis.internal.sweep.Checkpoint;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Measure BER over a grid, or find the SNR for a target, in one process or on Spark.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink sweep --vary channel.snr_db=0:2:30 --out curves",
            "  scmlink sweep config/toy-sm.yaml config/toy-distance-4.yaml --vary channel.snr_db=0:5:30",
            "  scmlink sweep --vary channel.rx_antennas=1,2,4 --uses 1e6 --json",
            "  scmlink sweep --method importance --vary channel.snr_db=0:5:50",
            "  scmlink sweep config/cell.yaml --method drops --vary channel.snr_db=6:2:16",
            "  scmlink sweep config/rivals/*.yaml --target-ber 1e-5"
        })
public final class SweepCommand implements Callable<Integer> {
    private static final long MIN_ERRORS = 1000;
    private static final long MAX_USES = 100_000_000;
    private static final long MAX_TARGET_USES = 1_000_000_000;
    private static final double PRECISION = 0.02;
    private static final double PRECISION_DB = 0.1;
    private static final int MOST_THREADS = 4096;

    @Mixin
    Options.GridOptions grids;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Output output;

    @Option(names = "--uses", paramLabel = "N", description = "Exactly N uses at every point.")
    @Nullable
    Long uses;

    @Option(
            names = "--air-time",
            paramLabel = "TIME",
            converter = Converters.Seconds.class,
            description = "In place of --uses, the frames that start within so much air time.")
    @Nullable
    Double airSeconds;

    @Option(
            names = "--min-errors",
            paramLabel = "N",
            description = "Stop a point at N bit errors, or with ldpc at N wrong code words. Default: 1000.")
    @Nullable
    Long minErrors;

    @Option(
            names = "--max-uses",
            paramLabel = "N",
            description = "Stop a point at N uses in any case. Default: 1e8, or 1e9 with a target.")
    @Nullable
    Long maxUses;

    @Option(
            names = "--method",
            paramLabel = "monte-carlo|importance|drops",
            description =
                    "Importance sampling reaches any BER, for ML in Gaussian fading without FEC. Drops give each frame a fade of its own, for slow channels. Default: monte-carlo; for a target, importance where it is valid, else drops if the channel moves.")
    @Nullable
    Method method;

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description =
                    "With importance, stop when the 95%% interval is within this share of the BER. Default: 0.02.")
    @Nullable
    Double precision;

    @Option(
            names = "--target-ber",
            paramLabel = "BER",
            description = "Find the SNR at which each curve has this BER, after any FEC.")
    @Nullable
    Double targetBer;

    @Option(
            names = "--target-bler",
            paramLabel = "BLER",
            description = "Find the SNR at which this share of the code words is wrong.")
    @Nullable
    Double targetBler;

    @Option(
            names = "--precision-db",
            paramLabel = "DB",
            description = "How near the 95%% interval must be to that SNR. Default: 0.1.")
    @Nullable
    Double precisionDb;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    @Nullable
    Long threads;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Checkpoint here, and write CSV, JSON, MAT, SVG and PNG. A later command resumes, or adds to it.")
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

        if (threads != null && (master != null || threads > MOST_THREADS)) {
            throw new InputException(
                    master != null
                            ? "--threads has no effect with --spark"
                            : "--threads may be at most " + MOST_THREADS);
        }
        if (targetBer == null && targetBler == null) {
            sweep(Objects.requireNonNullElse(method, Method.MONTE_CARLO));
        } else {
            search(target());
        }
        return 0;
    }

    private void sweep(Method chosen) throws IOException, InterruptedException {
        StopRule rule = rule(chosen);
        Grid grid = grids.grid(true);
        Sweep.requireCovered(chosen, grid);
        if (airSeconds != null) {
            grid.points().forEach(point -> rule.on(point.settings()));
        }
        SweepDisplay display = new SweepDisplay(grid, rule, output.json, folder != null);
        try (ChunkRunner runner = runner();
                SweepFolder out = folder == null ? null : new SweepFolder(folder, grid, chosen, rule, Console::log)) {
            new Sweep(chosen, rule, runner).run(grid, out == null ? Checkpoint.NONE : out, display);
            if (out != null) {
                out.writeResults();
                Plot.of(List.of(out.folder().path()), Plot.Request.of("ber")).save(out.folder(), "ber", Console::log);
                boolean hasGoodput = grid.hasFec()
                        && grid.points()
                                .anyMatch(point -> point.settings().feedback().isOn());
                if (hasGoodput) {
                    Plot.of(List.of(out.folder().path()), Plot.Request.of("goodput"))
                            .save(out.folder(), "goodput", Console::log);
                }
                Console.log("wrote results.csv, results.json, results.mat and the "
                        + (hasGoodput ? "figures ber and goodput" : "figure ber") + " to " + folder);
            }
        }
    }

    private void search(Target target) throws IOException, InterruptedException {
        Grid grid = grids.grid(false);
        target.requireCovered(grid);
        try (ChunkRunner runner = runner();
                TargetFolder out = folder == null ? null : new TargetFolder(folder, grid, Console::log)) {
            TargetTable.run(grid, target, runner, out, output.json);
            if (out != null) {
                out.writeResults();
                Console.log("wrote results.csv, results.json and results.mat to " + folder);
            }
        }
    }

    private StopRule rule(Method chosen) {
        refuseIf(precisionDb != null, "--precision-db needs --target-ber or --target-bler");
        refuseIf(
                chosen == Method.IMPORTANCE && minErrors != null,
                "--min-errors counts real errors, so it cannot go with --method importance; give --precision");
        refuseIf(
                chosen != Method.IMPORTANCE && precision != null,
                "--precision needs --method importance; a plain sweep stops at --min-errors");
        if (airSeconds != null) {
            refuseIf(
                    uses != null || minErrors != null || maxUses != null || precision != null,
                    "--air-time fixes the length of every point, so it cannot go with --uses, --min-errors, --max-uses or --precision");
            refuseIf(
                    chosen != Method.MONTE_CARLO,
                    "--air-time follows one channel through time, which --method " + chosen + " does not; give --uses");
            return StopRule.forAirTime(airSeconds);
        }
        if (uses != null) {
            refuseIf(
                    minErrors != null || maxUses != null || precision != null,
                    "--uses fixes the length of every point, so it cannot go with --min-errors, --max-uses or --precision");
            return StopRule.exactly(uses);
        }
        long most = Objects.requireNonNullElse(maxUses, MAX_USES);
        return chosen == Method.IMPORTANCE
                ? StopRule.atPrecision(within("--precision", precision, PRECISION, 1e-4, 0.5), most)
                : StopRule.atErrors(Objects.requireNonNullElse(minErrors, MIN_ERRORS), most);
    }

    private Target target() {
        refuseIf(targetBer != null && targetBler != null, "give --target-ber or --target-bler, not both");
        refuseIf(
                uses != null || airSeconds != null || minErrors != null || precision != null,
                "a target sets the length of its own points, so it cannot go with --uses, --air-time, --min-errors or --precision; give --precision-db");
        double ratio = targetBler == null
                ? within("--target-ber", targetBer, 0, 1e-100, 0.4)
                : within("--target-bler", targetBler, 0, 1e-100, 0.9);
        return new Target(
                ratio,
                targetBler != null,
                within("--precision-db", precisionDb, PRECISION_DB, 0.001, 3),
                Objects.requireNonNullElse(maxUses, MAX_TARGET_USES),
                method);
    }

    private static double within(String option, @Nullable Double given, double fallback, double least, double most) {
        double value = Objects.requireNonNullElse(given, fallback);
        refuseIf(
                !(value >= least && value <= most),
                option + " must be from " + Numbers.brief(least) + " to " + Numbers.brief(most) + ", not "
                        + Numbers.brief(value));
        return value;
    }

    private static void refuseIf(boolean condition, String reason) {
        if (condition) {
            throw new InputException(reason);
        }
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
}

package org.scmlink.analysis.internal.reproduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.figure.Figure;
import org.scmlink.analysis.internal.figure.Plot;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.store.ExperimentFolder;
import org.scmlink.analysis.internal.store.ResultFiles;
import org.scmlink.analysis.internal.store.SweepFolder;
import org.scmlink.analysis.internal.sweep.Analyzed;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.analysis.internal.sweep.TargetSearch;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.scenario.Settings;

/** Runs the experiments of the report, each as the {@code sweep} or {@code analyze} command that the report shows. */
public final class Lab {
    private final Path home;
    private final ExperimentFolder folder;
    private final ChunkRunner runner;
    private final Kernel kernel;
    private final boolean quick;
    private final long capacityUses;
    private final Consumer<String> log;
    private final List<Exhibit> exhibits = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();

    /** A figure of the report. Its data lie in the folder of its name. */
    record Exhibit(String name, String title, String assumptions, String command, Figure figure) {}

    /** A claim, and the exhibit that it was tested on. */
    public record Finding(Claim claim, String exhibit) {}

    /**
     * What to run.
     *
     * @param scenarios names of files under {@code config/}, separated by spaces; likewise {@code set} and {@code vary}
     */
    record Experiment(String name, String title, String assumptions, String scenarios, String set, String vary) {}

    /** {@code home} is the folder that holds {@code config/}. */
    public Lab(
            Path home,
            ExperimentFolder folder,
            boolean quick,
            ChunkRunner runner,
            Kernel kernel,
            Consumer<String> log) {
        this.home = home;
        this.folder = folder;
        this.runner = runner;
        this.kernel = kernel;
        this.log = log;
        this.quick = quick;
        capacityUses = quick ? 4000 : 100_000;
    }

    /** Runs everything, writes {@code report.html}, and returns the claims. */
    public List<Finding> reproduce() throws IOException, InterruptedException {
        ToyExperiments.run(this);
        GsmExperiments.run(this);
        TheoryExperiments.run(this);
        RivalExperiments.run(this);
        DesignExperiments.run(this);
        CodedExperiments.run(this);
        folder.write(
                "report.html",
                out -> out.write(Report.html(findings, exhibits, quick).getBytes(UTF_8)));
        return findings;
    }

    List<Curve> sweep(Experiment experiment) throws IOException, InterruptedException {
        return sweep(experiment, (curves, figure) -> figure);
    }

    /** {@code redraw} may put another figure in place of the usual one. */
    List<Curve> sweep(Experiment experiment, BiFunction<List<Curve>, Figure, Figure> redraw)
            throws IOException, InterruptedException {
        return sweep(
                experiment,
                Method.MONTE_CARLO,
                quick ? StopRule.atErrors(1000, 600_000) : StopRule.atErrors(20_000, 15_000_000),
                "ber",
                redraw);
    }

    List<Curve> sweepCoded(Experiment experiment) throws IOException, InterruptedException {
        return sweep(
                experiment,
                Method.MONTE_CARLO,
                quick ? StopRule.atErrors(50, 300_000) : StopRule.atErrors(300, 10_000_000),
                "bler",
                (curves, figure) -> figure);
    }

    Target.Answer snrForBler(Settings settings, double bler) throws IOException, InterruptedException {
        return new TargetSearch(
                        new Target(bler, true, quick ? 0.2 : 0.05, 1_000_000_000, Method.MONTE_CARLO),
                        settings,
                        runner,
                        snrDb -> {})
                .run();
    }

    List<Curve> sweepRare(Experiment experiment) throws IOException, InterruptedException {
        return sweep(
                experiment,
                Method.IMPORTANCE,
                StopRule.atPrecision(quick ? 0.05 : 0.01, 100_000_000),
                "ber",
                (curves, figure) -> figure);
    }

    private List<Curve> sweep(
            Experiment experiment,
            Method method,
            StopRule rule,
            String field,
            BiFunction<List<Curve>, Figure, Figure> redraw)
            throws IOException, InterruptedException {
        Grid grid = grid(experiment);
        Map<String, Curve> byName = new LinkedHashMap<>();
        try (SweepFolder data =
                new SweepFolder(folder.path().resolve(experiment.name()), grid, method, rule, notice -> {})) {
            new Sweep(method, rule, runner)
                    .run(
                            grid,
                            data,
                            (point, job, measurement) -> byName.computeIfAbsent(
                                            point.curve(), unused -> new Curve(new ArrayList<>()))
                                    .points()
                                    .add(new Curve.At(point.x(), job, measurement.counts())));
            data.writeResults();
            List<Curve> curves = List.copyOf(byName.values());
            exhibit(
                    experiment,
                    data.folder(),
                    "sweep",
                    (method == Method.MONTE_CARLO ? "" : "--method " + method + " ") + rule,
                    redraw.apply(curves, Plot.of(List.of(data.folder().path()), Plot.Request.of(field))));
            return curves;
        }
    }

    List<List<Analyzed>> capacity(Experiment experiment) throws IOException {
        Grid grid = grid(experiment);
        try (ExperimentFolder data = new ExperimentFolder(folder.path().resolve(experiment.name()), grid.outline())) {
            List<List<Analyzed>> curves = grid.curves().stream()
                    .map(curve -> Analyzed.of(curve, capacityUses, kernel).toList())
                    .toList();
            ResultFiles.save(data, curves.stream().flatMap(List::stream).map(Analyzed::row));
            exhibit(
                    experiment,
                    data,
                    "analyze",
                    "--uses " + capacityUses,
                    Plot.of(List.of(data.path()), Plot.Request.of("capacity")));
            return curves;
        }
    }

    /** Notes a claim that a curve beats its rivals along the SNR, with its gains at one BER. */
    void claimLead(String statement, Curve own, List<Curve> rivals, double ber) {
        Standing standing = own.against(rivals);
        claim(
                statement,
                Standing.TEST,
                standing + " dB; a gain of " + Claim.list("%.1f", own.gainsOver(rivals, ber)) + " dB at BER "
                        + Numbers.brief(ber),
                standing.whereDecided());
    }

    void claimCapacity(String statement, List<Analyzed> own, List<List<Analyzed>> rivals) {
        Standing standing = Standing.ofCapacity(own, rivals);
        claim(statement, Standing.TEST, standing + " dB", standing.whereDecided());
    }

    /** Notes a claim tested on the last experiment. */
    void claim(String statement, String test, String measured, Claim.Verdict verdict) {
        findings.add(new Finding(
                new Claim(statement, test, measured, verdict),
                exhibits.get(exhibits.size() - 1).name()));
    }

    private Grid grid(Experiment experiment) {
        log.accept("figure " + (exhibits.size() + 1) + ": " + experiment.title());
        return new Grid(
                Grid.load(files(experiment).map(home::resolve).toList(), words(experiment.set())),
                words(experiment.vary()));
    }

    private static Stream<String> files(Experiment experiment) {
        return words(experiment.scenarios()).stream().map(name -> "config/" + name + ".yaml");
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" "));
    }

    private void exhibit(Experiment experiment, ExperimentFolder data, String command, String limits, Figure figure)
            throws IOException {
        List<String> parts = new ArrayList<>(List.of("bin/scmlink", command));
        files(experiment).forEach(parts::add);
        words(experiment.set()).forEach(assignment -> parts.add("--set " + assignment));
        words(experiment.vary()).forEach(axis -> parts.add("--vary " + axis));
        parts.add(limits);
        figure.save(data, "figure", log);
        exhibits.add(new Exhibit(
                experiment.name(), experiment.title(), experiment.assumptions(), String.join(" ", parts), figure));
    }
}

package org.scmlink.analysis.internal.reproduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.output.Figure;
import org.scmlink.analysis.internal.output.Figures;
import org.scmlink.analysis.internal.output.ResultFiles;
import org.scmlink.analysis.internal.sweep.ChunkRunner;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;
import org.scmlink.analysis.internal.sweep.FolderCheckpoint;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.analysis.internal.theory.Analysis;

/** Runs the experiments of the report, each as the {@code sweep} or {@code analyze} command that the report shows. */
public final class Lab {
    private final Path home;
    private final ExperimentFolder folder;
    private final ChunkRunner runner;
    private final Kernel kernel;
    private final StopRule rule;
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
        rule = quick ? new StopRule(1000, 600_000) : new StopRule(20_000, 15_000_000);
        capacityUses = quick ? 4000 : 100_000;
    }

    /** Runs everything, writes {@code report.html}, and returns the claims. */
    public List<Finding> reproduce() throws IOException, InterruptedException {
        ToyExperiments.run(this);
        GsmExperiments.run(this);
        TheoryExperiments.run(this);
        DesignExperiments.run(this);
        folder.write("report.html", Report.html(findings, exhibits).getBytes(UTF_8));
        return findings;
    }

    List<Curve> sweep(Experiment experiment) throws IOException, InterruptedException {
        return sweep(experiment, Figures::ber);
    }

    List<Curve> sweep(Experiment experiment, BiFunction<Grid, List<List<Measurement>>, Figure> draw)
            throws IOException, InterruptedException {
        Grid grid = grid(experiment);
        try (ExperimentFolder data =
                new ExperimentFolder(folder.resolve(experiment.name()), FolderCheckpoint.describe(grid, rule))) {
            List<List<Measurement>> curves =
                    new Sweep(rule, runner, new FolderCheckpoint(data, grid), Sweep.Listener.NONE).run(grid);
            ResultFiles.save(
                    data,
                    curves.stream()
                            .flatMap(List::stream)
                            .map(Measurement::toRow)
                            .toList());
            exhibit(
                    experiment,
                    data,
                    "sweep",
                    "--min-errors " + rule.minErrors() + " --max-uses " + rule.maxUses(),
                    draw.apply(grid, curves));
            return curves.stream().map(Curve::new).toList();
        }
    }

    List<List<Analysis>> capacity(Experiment experiment) throws IOException {
        Grid grid = grid(experiment);
        try (ExperimentFolder data = new ExperimentFolder(folder.resolve(experiment.name()), grid.describe())) {
            List<List<Analysis>> curves = grid.curves().stream()
                    .map(curve -> Analysis.of(curve, capacityUses, kernel))
                    .toList();
            ResultFiles.save(
                    data,
                    curves.stream()
                            .flatMap(List::stream)
                            .map(at -> at.row().map())
                            .toList());
            exhibit(experiment, data, "analyze", "--uses " + capacityUses, Figures.capacity(grid, curves));
            return curves;
        }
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

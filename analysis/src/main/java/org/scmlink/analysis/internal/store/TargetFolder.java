package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Identity;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.FileFading;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Settings;

/** The folder of a search for SNRs. It keeps each finished curve's answer, so it resumes, and takes more curves and targets. */
public final class TargetFolder implements Closeable {
    private static final double USUAL_PRECISION_DB = 0.1;

    private final ExperimentFolder folder;

    /** By the link that they are for. */
    private final Map<List<Object>, List<Finding>> byLink = new HashMap<>();

    private final List<Finding> findings = new ArrayList<>();

    /** The answers of this command, in its order. */
    private final List<Finding> current = new ArrayList<>();

    private record Experiment(String command) {}

    /** {@code format} is the version of the journal in which it was found. */
    private record Finding(
            Identity point, Target target, Settings scenario, long plugins, Target.Answer answer, int format) {
        boolean answers(Target asked, Settings settings) {
            return target.equals(asked) && plugins == StoredPoint.fingerprint(settings);
        }

        /** The target, however precisely it was sought. */
        List<Object> goal() {
            return List.of(target.ratio(), target.ofWords());
        }

        List<Object> row() {
            return List.of(point.name(), goal(), link(scenario));
        }

        Optional<String> fault() {
            return Corrections.fault(format, scenario)
                    .or(() -> format <= 2 && scenario.channel().usesOfFile() > 0
                            ? Optional.of("a search could end inside its channel file")
                            : Optional.empty());
        }

        /** NaN, which sorts last, if there is no answer. */
        double widthDb() {
            return answer.high() - answer.low();
        }
    }

    /** Throws {@link InputException}, with nothing changed, if a name of the grid stands for another link here. */
    public TargetFolder(Path path, Grid grid, Consumer<String> log) throws IOException {
        folder = new ExperimentFolder(path, new Experiment("sweep --target"));
        try {
            folder.forEachRecord(line -> add(Json.read(
                    ((ObjectNode) line).put("format", line.path("format").asInt(2)), Finding.class)));
            findings.forEach(finding ->
                    folder.requireSameLink(grid, finding.point, finding.scenario, List.of(ChannelSettings.SNR_DB)));
        } catch (InputException | IOException e) {
            folder.close();
            throw e;
        }
        if (!findings.isEmpty()) {
            log.accept("resuming from " + path);
        }
        findings.stream()
                .flatMap(finding -> finding
                        .fault()
                        .or(() -> finding.format <= 2 && finding.target.precisionDb() > USUAL_PRECISION_DB
                                ? Optional.of("a rough search's interval left out the error of interpolating")
                                : Optional.empty())
                        .stream())
                .distinct()
                .forEach(fault -> log.accept(Corrections.warning(path, fault)));
    }

    /** What tells two links apart, whatever their SNR. */
    private static List<Object> link(Settings settings) {
        return settings.values().entrySet().stream()
                .filter(set -> !Axis.isSnr(set.getKey()) && !FileFading.isIncidental(set.getKey()))
                .<Object>map(set -> List.of(set.getKey(), set.getValue()))
                .toList();
    }

    private void add(Finding finding) {
        findings.add(finding);
        byLink.computeIfAbsent(link(finding.scenario), unused -> new ArrayList<>())
                .add(finding);
    }

    private Stream<Finding> of(Settings settings) {
        return byLink.getOrDefault(link(settings), List.of()).stream();
    }

    public Optional<Target.Answer> restore(Target target, Settings settings) {
        return of(settings)
                .filter(finding -> finding.answers(target, settings))
                .map(Finding::answer)
                .findFirst();
    }

    /** The method by which a link was searched before, so that all its targets compare. */
    public Optional<Method> methodOf(Settings settings) {
        return of(settings)
                .filter(finding -> finding.fault().isEmpty())
                .map(finding -> finding.answer.method())
                .findFirst();
    }

    public void save(Point point, Target target, Settings settings, Target.Answer answer) throws IOException {
        List<Finding> same = of(settings)
                .filter(finding -> finding.answers(target, settings))
                .toList();
        Finding found = new Finding(
                point.identity(),
                target,
                settings,
                StoredPoint.fingerprint(settings),
                answer,
                same.isEmpty() ? Corrections.FORMAT : same.get(0).format);
        current.add(found);
        if (same.stream().noneMatch(finding -> finding.point.name().equals(point.name()))) {
            add(found);
            folder.append(found);
        }
    }

    /** One for each curve and target: those of this command, and then the best of all others. */
    private Stream<Finding> rows() {
        Map<List<Object>, Finding> others = new LinkedHashMap<>();
        BinaryOperator<Finding> better = BinaryOperator.minBy(
                Comparator.comparing((Finding finding) -> finding.fault().isPresent())
                        .thenComparingDouble(Finding::widthDb));
        findings.forEach(finding -> others.merge(finding.row(), finding, better));
        current.forEach(finding -> others.remove(finding.row()));
        return Stream.concat(current.stream(), others.values().stream());
    }

    /** Each gain is that over the first row for the same target, so those of this command are the ones that it printed. */
    public void writeResults() throws IOException {
        List<Key> keys = findings.stream()
                .flatMap(finding -> finding.point.keys().stream())
                .distinct()
                .toList();
        Map<List<Object>, Target.Answer> firsts = new HashMap<>();
        ResultFiles.save(
                folder,
                rows().map(finding -> Corrections.mark(
                        finding.point.row(
                                keys,
                                finding.scenario,
                                finding.target.result(
                                        finding.scenario,
                                        finding.answer,
                                        firsts.computeIfAbsent(finding.goal(), unused -> finding.answer))),
                        finding.fault())));
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}

package org.scmlink.analysis.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Identity;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Settings;

/** The folder of a search for SNRs. It keeps each finished curve's answer, so it resumes, and takes more curves and targets. */
public final class TargetFolder implements Closeable {
    private final ExperimentFolder folder;
    private final List<Finding> findings = new ArrayList<>();

    /** The answers of this command, in its order. */
    private final List<Finding> current = new ArrayList<>();

    private record Experiment(String command) {}

    private record Finding(Identity point, Target target, Settings scenario, long plugins, Target.Answer answer) {
        boolean answers(Target asked, Settings settings) {
            return target.equals(asked) && isOf(settings) && plugins == StoredPoint.fingerprint(settings);
        }

        private boolean isOf(Settings settings) {
            return scenario.differingKeys(settings).allMatch(Axis::isSnr);
        }

        /** The target, however precisely it was sought. */
        List<Object> goal() {
            return List.of(target.ratio(), target.ofWords());
        }

        boolean sharesRowWith(Finding other) {
            return point.name().equals(other.point.name()) && goal().equals(other.goal()) && isOf(other.scenario);
        }

        /** NaN, which sorts last, if there is no answer. */
        double widthDb() {
            return answer.high() - answer.low();
        }
    }

    /** Throws {@link InputException}, with nothing changed, if a name of the grid stands for another link here. */
    public TargetFolder(Path path, Grid grid) throws IOException {
        folder = new ExperimentFolder(path, new Experiment("sweep --target"));
        try {
            folder.forEachRecord(line -> findings.add(Json.read(line, Finding.class)));
            findings.forEach(finding ->
                    folder.requireSameLink(grid, finding.point, finding.scenario, List.of(ChannelSettings.SNR_DB)));
        } catch (InputException | IOException e) {
            folder.close();
            throw e;
        }
    }

    public Optional<Target.Answer> restore(Target target, Settings settings) {
        return findings.stream()
                .filter(finding -> finding.answers(target, settings))
                .map(Finding::answer)
                .findFirst();
    }

    public void save(Point point, Target target, Settings settings, Target.Answer answer) throws IOException {
        Finding found = new Finding(point.identity(), target, settings, StoredPoint.fingerprint(settings), answer);
        current.add(found);
        if (findings.stream().noneMatch(finding -> finding.sharesRowWith(found) && finding.answers(target, settings))) {
            findings.add(found);
            folder.append(found);
        }
    }

    /** One for each curve and target: those of this command, and then the most precise of all others. */
    private List<Finding> rows() {
        List<Finding> rows = new ArrayList<>(current);
        for (Finding finding : findings) {
            if (rows.stream().noneMatch(finding::sharesRowWith)) {
                rows.add(findings.stream()
                        .filter(finding::sharesRowWith)
                        .min(Comparator.comparingDouble(Finding::widthDb))
                        .orElseThrow());
            }
        }
        return rows;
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
                rows().stream()
                        .map(finding -> finding.point.row(
                                keys,
                                finding.scenario,
                                finding.target.result(
                                        finding.scenario,
                                        finding.answer,
                                        firsts.computeIfAbsent(finding.goal(), unused -> finding.answer)))));
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}

package org.scmlink.analysis.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.grid.Identity;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.text.Json;

/** The folder of a search for SNRs. It keeps each finished curve's answer, so it resumes, and takes more curves and targets. */
public final class TargetFolder implements Closeable {
    private final ExperimentFolder folder;
    private final List<Finding> findings = new ArrayList<>();

    private record Experiment(String command) {}

    private record Finding(Identity point, Target target, Settings scenario, long plugins, Target.Answer answer) {
        boolean answers(Target asked, Settings settings) {
            return target.equals(asked)
                    && scenario.differingKeys(settings).allMatch(Axis::isSnr)
                    && plugins == StoredPoint.fingerprint(settings);
        }
    }

    public TargetFolder(Path path) throws IOException {
        folder = new ExperimentFolder(path, new Experiment("sweep --target"));
        folder.forEachRecord(line -> findings.add(Json.read(line, Finding.class)));
    }

    public Optional<Target.Answer> restore(Target target, Settings settings) {
        return findings.stream()
                .filter(finding -> finding.answers(target, settings))
                .map(Finding::answer)
                .findFirst();
    }

    public void save(Point point, Target target, Settings settings, Target.Answer answer) throws IOException {
        if (findings.stream()
                .noneMatch(finding -> finding.point.name().equals(point.name()) && finding.answers(target, settings))) {
            findings.add(new Finding(point.identity(), target, settings, StoredPoint.fingerprint(settings), answer));
            folder.append(findings.get(findings.size() - 1));
        }
    }

    /** Writes every answer in the folder; each gain is that over the first answer for the same target. */
    public void writeResults() throws IOException {
        List<Key> keys = findings.stream()
                .flatMap(finding -> finding.point.keys().stream())
                .distinct()
                .toList();
        Map<List<Object>, Target.Answer> firsts = new HashMap<>();
        ResultFiles.save(
                folder,
                findings.stream()
                        .map(finding -> finding.point.row(
                                keys,
                                finding.scenario,
                                finding.target.result(
                                        finding.scenario,
                                        finding.answer,
                                        firsts.computeIfAbsent(
                                                List.of(finding.target.ratio(), finding.target.ofWords()),
                                                unused -> finding.answer)))));
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}

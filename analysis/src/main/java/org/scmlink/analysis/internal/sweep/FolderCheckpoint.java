package org.scmlink.analysis.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

/** Finished points go into a folder's journal; the point in progress has a file that is replaced as it grows. */
public final class FolderCheckpoint implements Checkpoint {
    private static final String PARTIAL = "checkpoint-partial.json";

    private final ExperimentFolder folder;
    private final Map<Integer, Measurement> saved = new HashMap<>();
    private final Set<Integer> finished = new HashSet<>();

    public FolderCheckpoint(ExperimentFolder folder, Grid grid) throws IOException {
        this.folder = folder;
        List<Point> points = grid.points().toList();
        if (Files.exists(folder.resolve(PARTIAL))) {
            load(
                    folder.unseal(Files.readString(folder.resolve(PARTIAL), StandardCharsets.ISO_8859_1), PARTIAL),
                    points);
        }
        for (Fields record : folder.records()) {
            finished.add(load(record, points));
        }
    }

    public static Map<String, Object> describe(Grid grid, StopRule rule) {
        Map<String, Object> experiment = Json.object("command", "sweep");
        experiment.putAll(grid.describe());
        experiment.put("stop", rule.describe());
        return experiment;
    }

    private int load(Fields record, List<Point> points) {
        if (record.count("point") >= points.size()) {
            throw folder.refusal("it holds another experiment");
        }
        Point point = points.get((int) record.count("point"));
        folder.requireSame(record.object("scenario"), point.settings());
        saved.put(point.index(), Measurement.from(point, record));
        return point.index();
    }

    public boolean isResuming() {
        return !saved.isEmpty();
    }

    @Override
    public Optional<Measurement> restore(Point point) {
        return Optional.ofNullable(saved.get(point.index()));
    }

    @Override
    public void save(Measurement measurement, boolean isFinal) throws IOException {
        if (!isFinal) {
            folder.write(PARTIAL, ExperimentFolder.seal(measurement.toRecord()).getBytes(UTF_8));
        } else if (finished.add(measurement.point().index())) {
            folder.append(measurement.toRecord());
            Files.deleteIfExists(folder.resolve(PARTIAL));
        }
    }
}

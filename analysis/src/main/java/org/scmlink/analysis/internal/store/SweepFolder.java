package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Checkpoint;
import org.scmlink.analysis.internal.sweep.ErrorMeasure;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.scenario.Settings;

/**
 * The folder of a sweep that may grow. Points are known by their resolved scenario and method, so a later command finds
 * them in any grid and order. Finished points go into the journal; the one in progress has a file that is replaced.
 */
public final class SweepFolder implements Checkpoint, Closeable {
    private static final String PARTIAL = "checkpoint-partial.json";

    /** Past this many points their theory would take longer than it is worth. */
    private static final int MOST_THEORY_POINTS = 2000;

    private final ExperimentFolder folder;
    private final Grid grid;
    private final StopRule rule;
    private final Consumer<String> log;
    private final Map<Slot, StoredPoint> deepest = new HashMap<>();
    private final Map<Named, StoredPoint> finished = new LinkedHashMap<>();
    private final List<StoredPoint> current = new ArrayList<>();
    private final Set<Named> covered = new HashSet<>();
    private final Set<Key> keys = new LinkedHashSet<>();
    private Grid.@Nullable Outline firstGrid;

    private record Experiment(String command) {}

    private record Slot(Method method, String scenario) {
        static Slot of(Job job) {
            return new Slot(job.method(), job.settings().identity());
        }

        /** Shares the point's own text where it can, as a grid may be large. */
        static Slot of(Job job, StoredPoint stored) {
            Slot slot = of(job);
            return slot.scenario.equals(stored.scenario()) ? new Slot(slot.method, stored.scenario()) : slot;
        }
    }

    private record Named(String name, Slot slot) {}

    /** Throws {@link InputException}, with nothing changed, if the stored points do not go with the new ones. */
    public SweepFolder(Path path, Grid grid, Method method, StopRule rule, Consumer<String> log) throws IOException {
        this.grid = grid;
        this.rule = rule;
        this.log = log;
        folder = new ExperimentFolder(path, new Experiment("sweep"));
        try {
            load(method);
        } catch (InputException | IOException e) {
            folder.close();
            throw e;
        }
    }

    private void load(Method method) throws IOException {
        folder.forEachRecord(this::take);
        Path partial = folder.path().resolve(PARTIAL);
        StoredPoint unfinished = Files.exists(partial)
                ? take(folder.unseal(Files.readString(partial, StandardCharsets.ISO_8859_1), PARTIAL))
                : null;
        if (!deepest.isEmpty()) {
            grid.points().forEach(point -> requireReachable(point, new Job(point.settings(), method)));
            log.accept("resuming from " + folder.path());
        }
        if (unfinished != null) {
            // The next point in progress may be another one.
            folder.append(unfinished);
            Files.delete(partial);
        }
        if (deepest.values().stream().anyMatch(StoredPoint::isOutdated)) {
            log.accept(
                    "warning: the release that wrote some of these points had a fault in such links (soft decisions under Doppler, or a variance below 1e-37); a new folder would measure them again");
        }
        keys.addAll(grid.keys());
    }

    private StoredPoint take(JsonNode line) {
        StoredPoint stored =
                StoredPoint.read(line, this::firstGrid, folder.experiment().path("stop"));
        Job job = stored.job();
        folder.requireSameLink(grid, stored.point(), job.settings(), List.of());
        keys.addAll(stored.point().keys());
        Slot slot = Slot.of(job, stored);
        deepest.merge(slot, stored, SweepFolder::deeper);
        if (stored.rule().isMet(job, ErrorMeasure.ofSweep(job), stored.counts())) {
            finished.merge(new Named(stored.point().name(), slot), stored, SweepFolder::deeper);
        }
        return stored;
    }

    private static StoredPoint deeper(StoredPoint earlier, StoredPoint later) {
        boolean isDeeper = later.counts().get(Count.USES) >= earlier.counts().get(Count.USES);
        return isDeeper || (earlier.isOutdated() && !later.isOutdated()) ? later : earlier;
    }

    private Grid.Outline firstGrid() {
        if (firstGrid == null) {
            firstGrid = Json.read(folder.experiment(), Grid.Outline.class);
        }
        return firstGrid;
    }

    private void requireReachable(Point point, Job job) {
        StoredPoint stored = deepest.get(Slot.of(job));
        if (stored != null && stored.plugins() != StoredPoint.fingerprint(job.settings())) {
            throw folder.refusal("it holds another experiment, made with another build of the plug-in "
                    + job.settings().receiver().name());
        }
        if (stored != null && !rule.reaches(job, stored.rule(), stored.counts())) {
            throw folder.refusal("it holds a longer run of " + point.curve() + ", made with " + stored.rule()
                    + "; give that stop rule or a tighter one");
        }
    }

    @Override
    public Measurement restore(Job job) {
        return usable(job).map(StoredPoint::measurement).orElseGet(Measurement::none);
    }

    /** Counts that a release got wrong are kept as they are, or measured anew, but never added to. */
    private Optional<StoredPoint> usable(Job job) {
        return Optional.ofNullable(deepest.get(Slot.of(job)))
                .filter(stored -> !stored.isOutdated()
                        || (stored.rule().equals(rule) && rule.isMet(job, ErrorMeasure.ofSweep(job), stored.counts())));
    }

    @Override
    public void save(Point point, Job job, Measurement measurement, boolean isFinal) throws IOException {
        int format = usable(job)
                .filter(StoredPoint::isOutdated)
                .map(StoredPoint::format)
                .orElse(StoredPoint.FORMAT);
        StoredPoint stored = StoredPoint.of(point.identity(), job, rule, measurement, format);
        if (!isFinal) {
            folder.write(PARTIAL, out -> out.write(ExperimentFolder.seal(stored)));
            return;
        }
        Named named = new Named(point.name(), Slot.of(job, stored));
        StoredPoint known = finished.get(named);
        boolean isNews = known == null
                || known.counts().get(Count.USES) != measurement.uses()
                || known.isOutdated() != stored.isOutdated();
        if (isNews) {
            folder.append(stored);
            Files.deleteIfExists(folder.path().resolve(PARTIAL));
            finished.put(named, stored);
            deepest.put(named.slot, stored);
        }
        covered.add(named);
        current.add(isNews || !Objects.requireNonNull(known).point().equals(stored.point()) ? stored : known);
    }

    /** Writes the results of every finished point in the folder, with their theory. */
    public void writeResults() throws IOException {
        List<Key> columns = keys.stream().sorted(Axis.alongLast()).toList();
        List<StoredPoint> points = new ArrayList<>(current);
        finished.forEach((named, stored) -> {
            if (!covered.contains(named)) {
                points.add(stored);
            }
        });
        if (points.size() > current.size()) {
            sortIntoCurves(points, columns);
        }
        boolean withTheory = points.size() <= MOST_THEORY_POINTS;
        Set<String> omissions = new ConcurrentSkipListSet<>();
        Function<StoredPoint, ObjectNode> toRow = stored -> {
            Job job = stored.job();
            Theory.Beside theory = withTheory
                    ? Theory.beside(job.settings())
                    : Theory.Beside.omitted("it is computed for at most " + MOST_THEORY_POINTS + " points");
            Optional.ofNullable(theory.berUnionOmitted()).ifPresent(omissions::add);
            return stored.point()
                    .row(columns, job.settings(), stored.measurement().result(job))
                    .setAll(Json.tree(theory));
        };
        ResultFiles.save(
                folder,
                withTheory
                        ? points.parallelStream().map(toRow).toList().stream()
                        : points.stream().map(toRow));
        omissions.forEach(reason -> log.accept("note: the theory is left out, as " + reason));
    }

    /** Curves keep the order in which they were first stored, and the points of each rise along it. */
    private void sortIntoCurves(List<StoredPoint> points, List<Key> columns) {
        Key along = columns.isEmpty() ? ChannelSettings.SNR_DB : columns.get(columns.size() - 1);
        Map<List<Object>, Integer> curves = new HashMap<>();
        IdentityHashMap<StoredPoint, double[]> places = new IdentityHashMap<>();
        for (StoredPoint stored :
                Stream.concat(finished.values().stream(), points.stream()).toList()) {
            Settings settings = stored.job().settings();
            List<Object> curve = List.of(
                    stored.point().name(),
                    stored.method(),
                    columns.stream()
                            .filter(key -> key.usual() != along.usual())
                            .map(settings::shown)
                            .toList());
            double x = Axis.isSnr(along)
                    ? settings.channel().snrDb()
                    : settings.values().get(along) instanceof Number number ? number.doubleValue() : 0;
            places.put(stored, new double[] {curves.computeIfAbsent(curve, unused -> curves.size()), x});
        }
        points.sort(Comparator.comparing(stored -> Objects.requireNonNull(places.get(stored)), Arrays::compare));
    }

    public ExperimentFolder folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}

package org.scmlink.analysis.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Identity;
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
 * The folder of a sweep that may grow. Points are known by their resolved scenario and method, so a later command finds them
 * in any grid and order. Finished points go into the journal, and only their place in it stays in memory; the one in progress
 * has a file that is replaced.
 */
public final class SweepFolder implements Checkpoint, Closeable {
    private static final String PARTIAL = "checkpoint-partial.json";

    /** Past this many points their theory would take longer than it is worth. */
    private static final int MOST_THEORY_POINTS = 2000;

    private final ExperimentFolder folder;
    private final Grid grid;
    private final StopRule rule;
    private final Consumer<String> log;
    private final Map<UUID, Kept> deepest = new HashMap<>();
    private final Map<Named, Kept> finished = new LinkedHashMap<>();

    /** The points of this command, in its order. */
    private final List<Row> current = new ArrayList<>();

    private final Set<Key> keys = new LinkedHashSet<>();
    private Grid.@Nullable Outline firstGrid;
    private @Nullable Opened opened;

    private record Experiment(String command) {}

    private record Kept(ExperimentFolder.Line line, long uses, boolean outdated) {}

    private record Named(String name, UUID slot) {}

    /** {@code point} is null for one that only an earlier command had. */
    private record Row(Kept kept, @Nullable Point point) {}

    /** What every save of one job needs, worked out once. */
    private record Opened(Job job, String scenario, UUID slot, Optional<StoredPoint> usable) {}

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

    private static UUID slot(Job job) {
        return UUID.nameUUIDFromBytes((job.method() + job.settings().identity()).getBytes(UTF_8));
    }

    private void load(Method method) throws IOException {
        folder.forEachLine((line, record) -> take(line, checked(record)));
        Path partial = folder.path().resolve(PARTIAL);
        StoredPoint unfinished = Files.exists(partial)
                ? checked(folder.unseal(Files.readString(partial, StandardCharsets.ISO_8859_1), PARTIAL))
                : null;
        if (!deepest.isEmpty() || unfinished != null) {
            UUID unfinishedSlot = unfinished == null ? null : slot(unfinished.job());
            grid.points().forEach(point -> {
                Job job = new Job(point.settings(), method);
                UUID slot = slot(job);
                Stream.concat(stored(slot).stream(), Stream.ofNullable(slot.equals(unfinishedSlot) ? unfinished : null))
                        .forEach(stored -> requireReachable(point, job, stored));
            });
            log.accept("resuming from " + folder.path());
        }
        if (unfinished != null) {
            // The next point in progress may be another one.
            take(folder.appendLine(unfinished), unfinished);
            Files.delete(partial);
        }
        deepest.values().stream()
                .filter(Kept::outdated)
                .flatMap(kept -> read(kept).fault().stream())
                .distinct()
                .forEach(fault -> log.accept(Corrections.warning(folder.path(), fault)));
        keys.addAll(grid.keys());
    }

    private StoredPoint checked(JsonNode record) {
        StoredPoint stored = parse(record);
        folder.requireSameLink(grid, stored.point(), stored.job().settings(), List.of());
        return stored;
    }

    private StoredPoint parse(JsonNode record) {
        return StoredPoint.read(record, this::firstGrid, folder.experiment().path("stop"));
    }

    private StoredPoint read(Kept kept) {
        return parse(Uncheck.get(() -> folder.recordAt(kept.line)));
    }

    private Optional<StoredPoint> stored(UUID slot) {
        return Optional.ofNullable(deepest.get(slot)).map(this::read);
    }

    private void take(ExperimentFolder.Line line, StoredPoint stored) {
        Job job = stored.job();
        keys.addAll(stored.point().keys());
        UUID slot = slot(job);
        Kept kept = new Kept(line, stored.counts().get(Count.USES), stored.isOutdated());
        deepest.merge(slot, kept, SweepFolder::deeper);
        if (stored.rule().isMet(job, ErrorMeasure.ofSweep(job), stored.counts())) {
            finished.merge(new Named(stored.point().name().intern(), slot), kept, SweepFolder::deeper);
        }
    }

    private static Kept deeper(Kept earlier, Kept later) {
        return later.uses >= earlier.uses || (earlier.outdated && !later.outdated) ? later : earlier;
    }

    private synchronized Grid.Outline firstGrid() {
        if (firstGrid == null) {
            firstGrid = Json.read(folder.experiment(), Grid.Outline.class);
        }
        return firstGrid;
    }

    private void requireReachable(Point point, Job job, StoredPoint stored) {
        if (stored.plugins() != StoredPoint.fingerprint(job.settings())) {
            throw folder.refusal("it holds another experiment, made with another build of the plug-in "
                    + job.settings().receiver().name());
        }
        if (!rule.on(job.settings()).reaches(job, stored.rule(), stored.counts())) {
            throw folder.refusal("it holds a longer run of " + point.curve() + ", made with " + stored.rule()
                    + "; give that stop rule or a tighter one");
        }
    }

    @Override
    public Measurement restore(Job job) {
        return open(job).usable.map(StoredPoint::measurement).orElseGet(Measurement::none);
    }

    /** Counts that a release got wrong are kept as they are, or measured anew, but never added to. */
    @SuppressWarnings("ReferenceEquality")
    private Opened open(Job job) {
        if (opened == null || opened.job != job) {
            UUID slot = slot(job);
            opened = new Opened(
                    job,
                    job.settings().toJson(),
                    slot,
                    stored(slot)
                            .filter(stored -> !stored.isOutdated()
                                    || (stored.rule().equals(rule.on(job.settings()))
                                            && rule.on(job.settings())
                                                    .isMet(job, ErrorMeasure.ofSweep(job), stored.counts()))));
        }
        return opened;
    }

    @Override
    public void save(Point point, Job job, Measurement measurement, boolean isFinal) throws IOException {
        Opened own = open(job);
        Optional<StoredPoint> outdated = own.usable.filter(StoredPoint::isOutdated);
        StoredPoint stored = StoredPoint.of(
                point.identity(),
                job,
                own.scenario,
                rule.on(job.settings()),
                measurement,
                outdated.map(StoredPoint::format).orElse(Corrections.FORMAT));
        if (!isFinal) {
            folder.write(PARTIAL, out -> out.write(ExperimentFolder.seal(stored)));
            return;
        }
        Named named = new Named(point.name(), own.slot);
        Kept kept = finished.get(named);
        if (kept == null || kept.uses != measurement.uses() || kept.outdated != outdated.isPresent()) {
            kept = new Kept(folder.appendLine(stored), measurement.uses(), outdated.isPresent());
            Files.deleteIfExists(folder.path().resolve(PARTIAL));
            finished.put(named, kept);
            deepest.put(own.slot, kept);
        }
        current.add(new Row(kept, point));
    }

    /** Writes the results of every finished point in the folder, with their theory. */
    public void writeResults() throws IOException {
        List<Key> columns = keys.stream().sorted(Axis.alongLast()).toList();
        Set<Kept> covered = current.stream().map(Row::kept).collect(Collectors.toSet());
        List<Row> rows = new ArrayList<>(current);
        finished.values().stream()
                .filter(kept -> !covered.contains(kept))
                .forEach(kept -> rows.add(new Row(kept, null)));
        if (rows.size() > current.size()) {
            sortIntoCurves(rows, columns);
        }
        boolean withTheory = rows.size() <= MOST_THEORY_POINTS;
        Set<String> omissions = new ConcurrentSkipListSet<>();
        Function<Row, ObjectNode> toResult = row -> {
            StoredPoint stored = read(row.kept);
            Job job = stored.job();
            Theory.Beside theory = withTheory
                    ? Theory.beside(job.settings())
                    : Theory.Beside.omitted("it is computed for at most " + MOST_THEORY_POINTS + " points");
            Optional.ofNullable(theory.berUnionOmitted()).ifPresent(omissions::add);
            Identity identity = row.point == null ? stored.point() : row.point.identity();
            return Corrections.mark(
                    identity.row(columns, job.settings(), stored.measurement().result(job))
                            .setAll(Json.tree(theory)),
                    stored.fault());
        };
        ResultFiles.save(
                folder,
                withTheory
                        ? rows.parallelStream().map(toResult).toList().stream()
                        : rows.stream().map(toResult));
        omissions.forEach(reason -> log.accept("note: the theory is left out, as " + reason));
    }

    /** Curves keep the order in which they were first stored, and the points of each rise along it. */
    private void sortIntoCurves(List<Row> rows, List<Key> columns) {
        Key along = columns.isEmpty() ? ChannelSettings.SNR_DB : columns.get(columns.size() - 1);
        Map<List<Object>, Integer> curves = new HashMap<>();
        Map<Kept, double[]> places = new HashMap<>();
        for (Kept kept : finished.values()) {
            StoredPoint stored = read(kept);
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
            places.put(kept, new double[] {curves.computeIfAbsent(curve, unused -> curves.size()), x});
        }
        rows.sort(Comparator.comparing(row -> Objects.requireNonNull(places.get(row.kept)), Arrays::compare));
    }

    public ExperimentFolder folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}

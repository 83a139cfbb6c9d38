package org.scmlink.cli.internal.link;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.net.Direction;
import org.scmlink.node.internal.net.Libc;
import org.scmlink.node.internal.net.Namespace;
import org.scmlink.node.internal.net.NetPages;
import org.scmlink.node.internal.net.Prerequisites;
import org.scmlink.node.internal.net.StartGate;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.SocketFile;
import org.scmlink.node.internal.runtime.StreamReport;
import org.scmlink.node.internal.transmitter.AirLogs;

/** The life of one {@code net}: its two ends, the links between them, and the user's two commands. */
final class NetSession implements AutoCloseable {
    private static final long LOOK_MS = 20;
    private static final long WATCH_MS = 200;

    /** How long the device waits for a base that does not listen. */
    private static final long LISTEN_NS = 5_000_000_000L;

    /** At the end, how long TCP may make no progress, and how long a queue may take to drain. */
    private static final long LINGER_NS = 2_000_000_000;

    /** For a program on the base to take the last packets in. */
    private static final long LAST_PACKETS_MS = 100;

    private final Path folder = SocketFile.createFolder();
    private final SignalRelay signals = new SignalRelay();
    private final StartGate gate = new StartGate();
    private final List<Direction> directions = new ArrayList<>();
    private final Deque<Namespace> ends = new ArrayDeque<>();
    private @Nullable Process server;
    private Set<String> listenersBefore = Set.of();
    private long serverStartNs;
    private Outcome outcome = Outcome.DONE;
    private boolean hasRun;

    NetSession() throws IOException {}

    void makeEnds(boolean isBaseOnHost) throws IOException {
        Prerequisites.loadLibc(folder);
        // The commands get the caller's own standard error, and not the launcher's filter.
        Optional.ofNullable(Integer.getInteger("scmlink.stderr")).ifPresent(real -> Libc.dup2(real, 2));
        if (isBaseOnHost) {
            Prerequisites.checkHost();
        }
        ends.addLast(new Namespace("base", Namespace.BASE_ADDRESS, isBaseOnHost, folder));
        ends.addLast(new Namespace("device", Namespace.DEVICE_ADDRESS, false, folder));
    }

    private Namespace base() {
        return ends.getFirst();
    }

    private Namespace device() {
        return ends.getLast();
    }

    /** In a session of its own, so that Ctrl-C in the device's terminal leaves the server up. */
    void startBase(String command) throws IOException {
        listenersBefore = base().tables().listeners();
        serverStartNs = System.nanoTime();
        server = base().start(asCaller(List.of("setsid", "/bin/sh", "-c", "exec /bin/sh -c \"$0\" sh >&2", command))
                .redirectInput(new File("/dev/null"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD));
    }

    /** Undoes what the launcher has changed in the environment. */
    private static ProcessBuilder asCaller(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        Optional.ofNullable(System.getProperty("scmlink.locale"))
                .ifPresent(locale ->
                        builder.environment().compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale));
        return builder;
    }

    void startLinks(
            Map<String, Settings> links,
            List<AirLogs> logs,
            NodeHost host,
            Kernel kernel,
            ToIntFunction<Role> threads) {
        Direction.Commons commons = new Direction.Commons(host, folder, kernel, threads, gate, NodeSpec::predict);
        links.forEach((name, settings) -> {
            boolean isDown = name.equals(Direction.DOWN);
            directions.add(new Direction(
                    name,
                    settings,
                    isDown ? base() : device(),
                    isDown ? device() : base(),
                    logs.get(directions.size()),
                    commons,
                    notice -> Console.log(about(name, notice))));
        });
        directions.forEach(Direction::start);
        new NetPages(host, directions, gate).start();
    }

    /** A warning keeps its place at the start of the line, where scripts look for it. */
    static String about(String direction, String notice) {
        return notice.replaceFirst("^(warning: |note: )?", "$1" + direction + "link: ");
    }

    /** Runs the device's command, ends the links, and returns the command's exit code. */
    int run(List<String> command) throws IOException, InterruptedException {
        if (!awaitReady()) {
            endLinks(false);
            return signals.exitCode();
        }
        Console.progress("the base is " + Namespace.BASE_ADDRESS + ", and the device is " + Namespace.DEVICE_ADDRESS);
        gate.open();
        hasRun = true;
        Process program = device().start(asCaller(command));
        signals.passTo(program);
        List<LatenessWatch> watches = directions.stream()
                .map(direction -> new LatenessWatch(warning -> Console.log(about(direction.name(), warning))))
                .toList();
        while (!program.waitFor(WATCH_MS, TimeUnit.MILLISECONDS) && areLinksUp() && !signals.isOverdue()) {
            serverFailure().ifPresent(failure -> Console.log("warning: " + failure));
            for (int index = 0; index < watches.size(); index++) {
                watches.get(index).look(directions.get(index).receiver().delivered(), System.nanoTime());
            }
        }
        signals.passTo(null);
        device().residents().end();
        int exitCode = program.destroyForcibly().waitFor();
        awaitTcp();
        endLinks(areLinksUp());
        Thread.sleep(LAST_PACKETS_MS);
        base().residents().end();
        return exitCode;
    }

    private boolean areLinksUp() {
        return directions.stream().noneMatch(Direction::isFinished);
    }

    /** False if something ended the wait. */
    private boolean awaitReady() throws InterruptedException {
        for (boolean isReady = false; !isReady; ) {
            Thread.sleep(LOOK_MS);
            isReady = gate.areBothWarm() && isBaseReady();
            serverFailure()
                    .ifPresent(failure ->
                            outcome = Outcome.failed(failure + " before the device's could start; mend --base"));
            if (outcome.exitCode() != 0 || signals.exitCode() != 0 || !areLinksUp()) {
                return false;
            }
        }
        return true;
    }

    private boolean isBaseReady() {
        return server == null
                || System.nanoTime() - serverStartNs > LISTEN_NS
                || !listenersBefore.containsAll(base().tables().listeners())
                || (!server.isAlive() && base().residents().list().isEmpty());
    }

    /** Says it only once. */
    private Optional<String> serverFailure() {
        if (server == null || server.isAlive() || server.exitValue() == 0) {
            return Optional.empty();
        }
        int exitCode = server.exitValue();
        server = null;
        return Optional.of("the base's command ended with exit code " + exitCode);
    }

    /** A program may end while the kernel still holds what it wrote. */
    private void awaitTcp() throws InterruptedException {
        long least = Long.MAX_VALUE;
        long progressNs = System.nanoTime();
        for (long bytes; (bytes = device().tables().unacknowledgedBytes()) > 0; Thread.sleep(LOOK_MS)) {
            if (bytes < least) {
                least = bytes;
                progressNs = System.nanoTime();
            }
            if (System.nanoTime() - progressNs > LINGER_NS + roundTripNs() || !areLinksUp() || signals.isInAHurry()) {
                // A socket's last mark counts as a byte, and is no loss.
                if (bytes > 1) {
                    Console.log("warning: the device's TCP still held " + bytes
                            + " unacknowledged bytes when the links ended");
                }
                return;
            }
        }
    }

    private long roundTripNs() {
        return directions.stream()
                .mapToLong(direction ->
                        direction.receiver().revision().settings().timing().delayNs())
                .sum();
    }

    private void endLinks(boolean drains) throws InterruptedException {
        if (drains) {
            directions.forEach(Direction::drain);
            long startNs = System.nanoTime();
            while (!directions.stream().allMatch(Direction::isFinished) && !signals.isInAHurry()) {
                if (System.nanoTime() - startNs > LINGER_NS) {
                    directions.forEach(Direction::cut);
                }
                Thread.sleep(LOOK_MS);
            }
        }
        for (Direction direction : directions) {
            if (!direction.isFinished()) {
                direction.abort(Outcome.DONE);
            }
            Outcome ending = direction.await();
            if (outcome.exitCode() == 0 && ending.exitCode() != 0) {
                outcome = new Outcome(ending.exitCode(), about(direction.name(), ending.message()), false);
            }
        }
    }

    /** By direction; none if the device's command never started. */
    Map<String, StreamReport.Result> results() {
        Map<String, StreamReport.Result> results = new LinkedHashMap<>();
        for (Direction direction : hasRun ? directions : List.<Direction>of()) {
            direction.receiver().report().ifPresent(report -> results.put(direction.name(), report.toResult()));
        }
        return results;
    }

    /** What went wrong with the links or the base, which counts for more than the command's exit code. */
    Optional<Outcome> failure() {
        return Optional.of(outcome).filter(ending -> ending.exitCode() != 0);
    }

    @Override
    public void close() throws IOException {
        signals.close();
        SocketFile.removeAll();
        ends.descendingIterator().forEachRemaining(Namespace::close);
        Files.deleteIfExists(folder);
    }
}

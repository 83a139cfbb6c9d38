package org.scmlink.cli.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Role;

/** Directs the three nodes of {@code run}: sets them up, joins them, shows progress, and stops all if one fails. */
final class Launcher {
    /** How long the other nodes get to report after one has failed. */
    private static final long GRACE_NS = 3_000_000_000L;

    private final NodeProcesses nodes;
    private final Function<Role, Map<String, Object>> specs;
    private final String httpHost;
    private final Map<Role, Fields> ready = new EnumMap<>(Role.class);
    private final Set<Role> ended = EnumSet.noneOf(Role.class);
    private Map<String, Object> result = Map.of();
    private Outcome outcome = Outcome.DONE;
    private long failedNs;

    Launcher(NodeProcesses nodes, Function<Role, Map<String, Object>> specs, String httpHost) {
        this.nodes = nodes;
        this.specs = specs;
        this.httpHost = httpHost;
    }

    Outcome run() throws IOException, InterruptedException {
        Signals.drainThenQuit(
                List.of("INT", "TERM"),
                () -> nodes.post(NodeProcesses.Event.plain(Role.TRANSMITTER, "drain")),
                () -> nodes.post(NodeProcesses.Event.plain(Role.TRANSMITTER, "quit")));
        nodes.start();
        while (ended.size() < Role.values().length && (outcome.exitCode() == 0 || isStarted())) {
            Optional<NodeProcesses.Event> event =
                    nodes.next(outcome.exitCode() == 0 ? Long.MAX_VALUE : failedNs + GRACE_NS - System.nanoTime());
            if (event.isEmpty()) {
                break;
            }
            handle(event.get().role(), event.get().kind(), event.get().body());
        }
        return outcome;
    }

    /** The receiver's result; empty if it has none. */
    Map<String, Object> result() {
        return result;
    }

    private boolean isStarted() {
        return ready.size() == Role.values().length;
    }

    private void handle(Role role, String kind, Fields body) throws InterruptedException {
        switch (kind) {
            case "hello" -> nodes.send(role, "spec", specs.apply(role));
            case "ready" -> {
                ready.put(role, body);
                if (isStarted()) {
                    join();
                }
            }
            case "log" -> Console.log(role + ": " + body.text("text"));
            case "live" -> Summary.showLive(body.map());
            case "result" -> result = role == Role.RECEIVER ? body.map() : result;
            case "outcome" -> {
                // Its JVM would take another 0.3 s to exit, which nobody needs to wait for.
                ended.add(role);
                note(Outcome.from(body));
            }
            case "gone" -> {
                if (ended.add(role)) {
                    note(Outcome.failed("the " + role + " died (" + nodes.fate(role) + "), so the link was stopped"));
                    tellAll("quit");
                }
            }
            default -> {
                if (kind.equals("drain") && isStarted()) {
                    tellAll("draining");
                    nodes.send(Role.TRANSMITTER, kind, Map.of());
                } else {
                    note(Outcome.failed("interrupted"));
                    tellAll("quit");
                }
            }
        }
    }

    private void join() {
        nodes.send(Role.RECEIVER, "start", Map.of());
        nodes.send(Role.CHANNEL, "start", Map.of("connect", port(Role.RECEIVER, "data_port")));
        nodes.send(Role.TRANSMITTER, "start", Map.of("connect", port(Role.CHANNEL, "data_port")));
        for (Role role : Role.values()) {
            Console.log("%-11s  http://%s/%s"
                    .formatted(
                            role,
                            new Endpoint(httpHost, port(role, "http_port")),
                            role == Role.RECEIVER ? "  (dashboard, and /metrics)" : "metrics"));
        }
    }

    private int port(Role role, String name) {
        return (int) Objects.requireNonNull(ready.get(role)).count(name);
    }

    /** Keeps the first failure that names its own cause. */
    private void note(Outcome ending) {
        if (ending.exitCode() == 0) {
            return;
        }
        if (outcome.exitCode() == 0) {
            failedNs = System.nanoTime();
        }
        if (outcome.exitCode() == 0 || (outcome.relayed() && !ending.relayed())) {
            outcome = ending;
        }
    }

    private void tellAll(String order) {
        Arrays.stream(Role.values()).forEach(role -> nodes.send(role, order, Map.of()));
    }
}

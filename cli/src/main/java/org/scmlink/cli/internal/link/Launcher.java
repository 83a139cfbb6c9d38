package org.scmlink.cli.internal.link;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.StreamReport;

/** Directs the three nodes of {@code run}: sets them up, joins them, shows progress, and stops all if one fails. */
final class Launcher {
    /** How long the other nodes get to report after one has failed. */
    private static final long GRACE_NS = 3_000_000_000L;

    private final NodeProcesses nodes;
    private final Function<Role, NodeSpec.Common> common;
    private final Function<Role, NodeSpec> specs;
    private final Map<Role, ControlLine.Ports> ready = new EnumMap<>(Role.class);
    private final Set<Role> ended = EnumSet.noneOf(Role.class);
    private @Nullable StreamReport report;
    private Outcome outcome = Outcome.DONE;
    private long failedNs;

    Launcher(NodeProcesses nodes, Function<Role, NodeSpec.Common> common, Function<Role, NodeSpec> specs) {
        this.nodes = nodes;
        this.specs = specs;
        this.common = common;
    }

    Outcome run() throws InterruptedException {
        Signals.drainThenQuit(
                List.of("INT", "TERM"),
                () -> nodes.post(NodeProcesses.Event.plain(Role.TRANSMITTER, ControlLine.Topic.DRAIN)),
                () -> nodes.post(NodeProcesses.Event.plain(Role.TRANSMITTER, ControlLine.Topic.QUIT)));

        while (ended.size() < Role.values().length && (outcome.exitCode() == 0 || isStarted())) {
            Optional<NodeProcesses.Event> event =
                    nodes.next(outcome.exitCode() == 0 ? Long.MAX_VALUE : failedNs + GRACE_NS - System.nanoTime());
            if (event.isEmpty()) {
                break;
            }
            handle(event.get().role(), event.get().line());
        }
        return outcome;
    }

    Optional<StreamReport> report() {
        return Optional.ofNullable(report);
    }

    private boolean isStarted() {
        return ready.size() == Role.values().length;
    }

    private void handle(Role role, ControlLine.Line line) throws InterruptedException {
        switch (line.topic()) {
            case HELLO -> {
                nodes.send(role, ControlLine.Topic.COMMON, common.apply(role));
                nodes.send(role, ControlLine.Topic.SPEC, specs.apply(role));
            }
            case READY -> {
                ready.put(role, line.as(ControlLine.Ports.class));
                if (isStarted()) {
                    join();
                }
            }
            case LOG -> Console.log(role, line.as(String.class));
            case LIVE -> Summary.showLive(line.as(LiveFigures.class));
            case REPORT -> report = line.as(StreamReport.class);
            case OUTCOME -> {
                // Its JVM would take another 0.3 s to exit, which nobody needs to wait for.
                ended.add(role);
                note(line.as(Outcome.class));
            }
            case GONE -> {
                if (ended.add(role)) {
                    note(Outcome.failed("the " + role + " died (" + nodes.fate(role) + "), so the link was stopped"));
                    tellAll(ControlLine.Topic.QUIT);
                }
            }
            default -> {
                if (line.topic() == ControlLine.Topic.DRAIN && isStarted()) {
                    tellAll(ControlLine.Topic.DRAINING);
                    nodes.send(Role.TRANSMITTER, ControlLine.Topic.DRAIN, "");
                } else {
                    note(Outcome.failed("interrupted"));
                    tellAll(ControlLine.Topic.QUIT);
                }
            }
        }
    }

    private void join() {
        nodes.send(Role.RECEIVER, ControlLine.Topic.START, "");
        nodes.send(Role.CHANNEL, ControlLine.Topic.START, input(Role.RECEIVER));
        nodes.send(Role.TRANSMITTER, ControlLine.Topic.START, input(Role.CHANNEL));
        for (Role role : Role.values()) {
            Console.log("%-11s  http://%s/%s"
                    .formatted(
                            role,
                            new Endpoint(
                                    common.apply(role).http().host(),
                                    ports(role).http()),
                            role == Role.RECEIVER ? "  (dashboard, and /metrics)" : "metrics"));
        }
    }

    private String input(Role role) {
        return ports(role).data() == 0
                ? nodes.socketOf(role)
                : Integer.toString(ports(role).data());
    }

    private ControlLine.Ports ports(Role role) {
        return Objects.requireNonNull(ready.get(role));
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

    private void tellAll(ControlLine.Topic order) {
        Arrays.stream(Role.values()).forEach(role -> nodes.send(role, order, ""));
    }
}

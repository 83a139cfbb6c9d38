package org.scmlink.cli.internal.link;

import com.fasterxml.jackson.databind.node.NullNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Installation;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.SocketFile;

/** The three child processes of {@code run}, and what they say as one queue of events. */
final class NodeProcesses implements AutoCloseable {
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Map<Role, Process> processes = new EnumMap<>(Role.class);
    private final Map<Role, ControlLine> lines = new ConcurrentHashMap<>();

    /** All three JVMs give the same ones. */
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    /** Private to this user, as it holds the sockets of the launcher and of the nodes. */
    private final Path folder;

    private final Path socketFile;
    private final ServerSocketChannel server;

    /** A message from a node, of which GONE is the last, or an order that a signal gives. */
    record Event(Role role, ControlLine.Line line) {
        static Event plain(Role role, ControlLine.Topic topic) {
            return new Event(role, new ControlLine.Line(topic, NullNode.getInstance()));
        }
    }

    NodeProcesses() throws IOException {
        folder = SocketFile.createFolder();
        socketFile = folder.resolve("launcher");
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socketFile));
    }

    /** In place of {@link #start}, runs the nodes as threads, so that one JVM loads all the classes of a link. */
    void rehearse() {
        for (Role role : Role.values()) {
            Node.daemon("rehearsal", new FutureTask<>(() -> {
                        new NodeProcess(socketFile, code -> {}).serve(role);
                        return role;
                    }))
                    .start();
            Node.daemon("control", this::listen).start();
        }
    }

    /** The transmitter reads {@code source} as its standard input, and the receiver writes {@code sink} as its output. */
    void start(ProcessBuilder.Redirect source, ProcessBuilder.Redirect sink) throws IOException {
        for (Role role : Role.values()) {
            List<String> command = Installation.java(NodeProcess.class);
            command.addAll(List.of(role.toString(), socketFile.toString()));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectOutput(role == Role.RECEIVER ? sink : ProcessBuilder.Redirect.DISCARD);
            Process process = (role == Role.TRANSMITTER ? builder.redirectInput(source) : builder).start();
            processes.put(role, process);
            Node.daemon(role + " errors", () -> relayErrors(role, process)).start();
            Node.daemon("control", this::listen).start();
        }
    }

    private void relayErrors(Role role, Process process) {
        try {
            process.errorReader()
                    .lines()
                    .filter(line ->
                            !line.matches("WARNING: Using incubator modules.*|(NOTE: )?Picked up \\w+_OPTIONS: .*"))
                    .filter(line -> !line.startsWith("warning: ") || warnings.add(line))
                    .forEach(line -> Console.log(role, line));
        } catch (UncheckedIOException closed) {
            // The process has ended.
        }
        if (!lines.containsKey(role)) {
            events.add(Event.plain(role, ControlLine.Topic.GONE));
        }
    }

    private void listen() {
        try {
            ControlLine line = new ControlLine(server.accept());
            ControlLine.Line hello = line.read().orElseThrow(EOFException::new);
            Role role = hello.as(Role.class);
            lines.put(role, line);
            if (lines.size() == Role.values().length) {
                Files.deleteIfExists(socketFile);
            }
            for (Optional<ControlLine.Line> message = Optional.of(hello); message.isPresent(); message = line.read()) {
                events.add(new Event(role, message.get()));
            }
            events.add(Event.plain(role, ControlLine.Topic.GONE));
        } catch (IOException neverCalled) {
            // A node that dies before it has called is reported when its standard error closes.
        }
    }

    void post(Event event) {
        events.add(event);
    }

    Optional<Event> next(long timeoutNs) throws InterruptedException {
        return Optional.ofNullable(events.poll(timeoutNs, TimeUnit.NANOSECONDS));
    }

    void send(Role role, ControlLine.Topic topic, Object body) {
        ControlLine line = lines.get(role);
        if (line != null) {
            line.send(topic, body);
        }
    }

    /** How a node that is gone ended. */
    String fate(Role role) throws InterruptedException {
        Process process = Objects.requireNonNull(processes.get(role));
        if (!process.waitFor(2, TimeUnit.SECONDS)) {
            return "it hung up";
        }
        int code = process.exitValue();
        return code > 128 ? "signal " + (code - 128) : "exit code " + code;
    }

    /** Where a node can listen for the one before it. */
    String socketOf(Role role) {
        return "unix:" + folder.resolve(role.toString());
    }

    @Override
    public void close() throws IOException {
        processes.values().forEach(Process::destroyForcibly);
        processes.values().forEach(process -> process.onExit().join());
        server.close();
        for (Role role : Role.values()) {
            Files.deleteIfExists(folder.resolve(role.toString()));
        }
        Files.deleteIfExists(socketFile);
        Files.deleteIfExists(folder);
    }
}

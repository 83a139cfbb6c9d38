package org.scmlink.node.internal.source;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.payload.PayloadAddress;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.transmitter.internal.pattern.Generator;
import org.scmlink.transmitter.internal.pattern.Prbs;

/** Opens the source that a user names. Each kind is registered here. */
public final class Sources {
    public static final String DEFAULT = "prbs:" + Prbs.DEFAULT_ORDER;

    /** A pipe that pauses for less than this still fills whole frames, so its counts do not depend on timing. */
    private static final Duration PIPE_LINGER = Duration.ofMillis(20);

    private Sources() {}

    public static Source open(String name, PayloadFormat format, NodeOptions options) {
        PayloadAddress address = PayloadAddress.source(name);
        Token token = options.token();
        if (format != PayloadFormat.BYTES
                && (address.kind() == PayloadAddress.Kind.PRBS || address.kind() == PayloadAddress.Kind.RANDOM)) {
            throw new InputException("--source-format has no effect on the test pattern " + name + "; name a --source");
        }
        try {
            return switch (address.kind()) {
                case PRBS -> new GeneratorSource(prbs(address.target()));
                case RANDOM ->
                    new GeneratorSource(Generator.random(options.settings().seed()));
                case STANDARD ->
                    new StreamSource(
                            name,
                            format,
                            () -> StreamSource.interruptible(new FileInputStream(FileDescriptor.in)),
                            PIPE_LINGER,
                            PayloadAddress.identity(Path.of("/dev/stdin")));
                case FILE -> file(Path.of(name), format, options.log());
                case TCP ->
                    new StreamSource(name, format, address.connect("source")::getInputStream, Duration.ZERO, "");
                case TCP_LISTEN ->
                    new StreamSource(name, format, firstClient(address.listen("source", token)), Duration.ZERO, "");
                case UDP -> new UdpSource(name, format, address.endpoint(), token);
                case ZMQ, ZMQ_SUB, ZMQ_REQ -> new ZmqSource(name, format, address);
                case ZMQ_PUB, ZMQ_REP -> throw address.wrongEnd();
            };
        } catch (IOException | InvalidPathException e) {
            throw new InputException("cannot read the source " + name + ": " + Causes.reason(e));
        }
    }

    private static Prbs prbs(String order) {
        if (!order.matches("\\d{0,4}")) {
            throw new InputException("there is no prbs:" + order + "; give an order, as in " + DEFAULT);
        }
        return new Prbs(order.isEmpty() ? Prbs.DEFAULT_ORDER : Integer.parseInt(order));
    }

    private static Source file(Path path, PayloadFormat format, Consumer<String> log) throws IOException {
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
        if (Files.isDirectory(path)) {
            throw new IOException("it is a directory");
        }
        return Files.isRegularFile(path)
                ? new FileSource(path, format, log)
                : new StreamSource(
                        path.toString(),
                        format,
                        () -> StreamSource.interruptible(new FileInputStream(path.toFile())),
                        PIPE_LINGER,
                        "");
    }

    private static StreamSource.Opener firstClient(ServerSocket server) {
        return () -> {
            try (server) {
                return server.accept().getInputStream();
            }
        };
    }
}

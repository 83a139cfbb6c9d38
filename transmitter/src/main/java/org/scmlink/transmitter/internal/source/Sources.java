package org.scmlink.transmitter.internal.source;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.node.PayloadAddress;
import org.scmlink.internal.node.Token;
import org.scmlink.transmitter.internal.Generator;
import org.scmlink.transmitter.internal.Prbs;

/** Opens the source that a user names. Each kind is registered here. */
public final class Sources {
    public static final String DEFAULT = "prbs:" + Prbs.DEFAULT_ORDER;

    /** A pipe that pauses for less than this still fills whole frames, so its counts do not depend on timing. */
    private static final Duration PIPE_LINGER = Duration.ofMillis(20);

    private Sources() {}

    public static Source open(String name, long seed, Token token) {
        PayloadAddress address = PayloadAddress.source(name);
        try {
            return switch (address.kind()) {
                case PRBS -> new GeneratorSource(prbs(address.target()));
                case RANDOM -> new GeneratorSource(Generator.random(seed));
                case STANDARD ->
                    new StreamSource(
                            name,
                            () -> new FileInputStream(FileDescriptor.in),
                            PIPE_LINGER,
                            PayloadAddress.identity(Path.of("/dev/stdin")));
                case FILE -> file(Path.of(name));
                case TCP -> new StreamSource(name, address.connect("source")::getInputStream, Duration.ZERO, "");
                case TCP_LISTEN ->
                    new StreamSource(name, firstClient(address.listen("source", token)), Duration.ZERO, "");
                case UDP -> new UdpSource(address.endpoint(), token);
                case ZMQ -> new ZmqSource(address.endpoint());
            };
        } catch (IOException | InvalidPathException e) {
            throw new InputException("cannot read the source " + name + ": " + Causes.of(e));
        }
    }

    private static Prbs prbs(String order) {
        if (!order.matches("\\d{0,4}")) {
            throw new InputException("there is no prbs:" + order + "; give an order, as in " + DEFAULT);
        }
        return new Prbs(order.isEmpty() ? Prbs.DEFAULT_ORDER : Integer.parseInt(order));
    }

    private static Source file(Path path) throws IOException {
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
        if (Files.isDirectory(path)) {
            throw new IOException("it is a directory");
        }
        return Files.isRegularFile(path)
                ? new FileSource(path)
                : new StreamSource(path.toString(), () -> new FileInputStream(path.toFile()), PIPE_LINGER, "");
    }

    private static StreamSource.Opener firstClient(ServerSocket server) {
        return () -> {
            try (server) {
                return server.accept().getInputStream();
            }
        };
    }
}

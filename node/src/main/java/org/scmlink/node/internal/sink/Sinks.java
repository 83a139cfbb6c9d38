package org.scmlink.node.internal.sink;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.function.Consumer;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.OutputFolder;
import org.scmlink.node.internal.payload.PayloadAddress;
import org.scmlink.node.internal.payload.SocketOutput;
import org.scmlink.node.internal.payload.ZmqOutput;
import org.scmlink.node.internal.runtime.Token;

/** Prepares the sink that a user names. Each kind is registered here. */
public final class Sinks {
    public static final String NONE = "none";

    private Sinks() {}

    public static Sink prepare(String name, Token token, Duration patience, Consumer<String> log) {
        if (name.equals(NONE)) {
            return new StreamSink(offset -> OutputStream.nullOutputStream(), null);
        }
        PayloadAddress address = PayloadAddress.sink(name);
        try {
            return switch (address.kind()) {
                case STANDARD ->
                    new StreamSink(offset -> new FileOutputStream(FileDescriptor.out), Path.of("/dev/stdout"));
                case TCP -> tcp(address, patience, log);
                case TCP_LISTEN -> firstClient(address.listen("sink", token), name, patience, log);
                case UDP -> new UdpSink(address.endpoint());
                case ZMQ, ZMQ_PUB, ZMQ_REP -> new ZmqSink(new ZmqOutput(address, token, log));
                case ZMQ_SUB, ZMQ_REQ -> throw address.wrongEnd();
                case FILE, PRBS, RANDOM -> file(Path.of(name));
            };
        } catch (IOException | InvalidPathException e) {
            throw new InputException(cannotWrite(name, e));
        }
    }

    public static String cannotWrite(String name, Exception cause) {
        return "cannot write the sink " + (name.equals("-") ? "(standard output)" : name) + ": " + Causes.reason(cause);
    }

    private static Sink tcp(PayloadAddress address, Duration patience, Consumer<String> log) {
        address.endpoint().destination();
        return new StreamSink(offset -> new SocketOutput(address.connect("sink"), patience, log), null);
    }

    private static Sink firstClient(ServerSocket server, String name, Duration patience, Consumer<String> log) {
        return new StreamSink(
                offset -> {
                    log.accept("waiting for a client at " + name);
                    try (server) {
                        return new SocketOutput(server.accept(), patience, log);
                    }
                },
                null);
    }

    private static Sink file(Path path) throws IOException {
        OutputFolder.checkWritable(path);
        return new StreamSink(offset -> openAt(path, offset), path);
    }

    /** Cuts off what a killed receiver wrote but never acknowledged, as those frames will come again. */
    private static OutputStream openAt(Path path, long offset) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            return Files.newOutputStream(path, StandardOpenOption.WRITE);
        }
        long size = Files.exists(path) ? Files.size(path) : 0;
        if (size < offset) {
            throw new IOException("the stream resumes at byte " + offset + ", but the file holds only " + size
                    + "; name the first receiver's sink");
        }
        FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
        return Channels.newOutputStream(file.truncate(offset).position(offset));
    }
}

package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Token;

/**
 * A source or sink as the user names it.
 *
 * @param target the path, the HOST:PORT, or the order of a PRBS
 */
public record PayloadAddress(Kind kind, String target) {
    /** The forms that a name can take. */
    public enum Kind {
        STANDARD,
        PRBS,
        RANDOM,
        FILE,
        UDP,
        TCP,
        TCP_LISTEN,
        ZMQ,
        ZMQ_SUB,
        ZMQ_REQ,
        ZMQ_PUB,
        ZMQ_REP
    }

    private static final Map<String, Kind> SCHEMES = Map.of(
            "udp",
            Kind.UDP,
            "tcp",
            Kind.TCP,
            "tcp-listen",
            Kind.TCP_LISTEN,
            "zmq",
            Kind.ZMQ,
            "zmq-sub",
            Kind.ZMQ_SUB,
            "zmq-req",
            Kind.ZMQ_REQ,
            "zmq-pub",
            Kind.ZMQ_PUB,
            "zmq-rep",
            Kind.ZMQ_REP);
    private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(5);

    public static PayloadAddress source(String name) {
        if (name.equalsIgnoreCase("random")) {
            return new PayloadAddress(Kind.RANDOM, "");
        }
        return name.matches("(?i)prbs(:.*)?")
                ? new PayloadAddress(Kind.PRBS, name.replaceFirst("(?i)prbs:?", ""))
                : sink(name);
    }

    public static PayloadAddress sink(String name) {
        int mark = name.indexOf("://");
        if (mark < 0) {
            return new PayloadAddress(name.equals("-") ? Kind.STANDARD : Kind.FILE, name);
        }
        Kind kind = SCHEMES.get(name.substring(0, mark).toLowerCase(Locale.ROOT));
        if (kind == null) {
            throw new InputException(
                    name
                            + ": a socket starts with udp://, tcp://, tcp-listen://, zmq://, zmq-sub://, zmq-req://, zmq-pub:// or zmq-rep://");
        }
        return new PayloadAddress(kind, name.substring(mark + 3));
    }

    /** The error for a ZeroMQ pattern at the wrong end. */
    public InputException wrongEnd() {
        return new InputException(
                target
                        + ": zmq-sub:// and zmq-req:// are inputs, and zmq-pub:// and zmq-rep:// are outputs; the address names scmlink's own socket");
    }

    public Endpoint endpoint() {
        return Endpoint.parse(target);
    }

    /** Connects over TCP, allowing a few seconds for a program that is started at the same time. */
    public Socket connect(String purpose) {
        InetSocketAddress destination = endpoint().destination();
        long deadline = System.nanoTime() + CONNECT_PATIENCE.toNanos();
        while (true) {
            Socket socket = new Socket();
            try {
                socket.connect(destination, (int) CONNECT_PATIENCE.toMillis());
                socket.setTcpNoDelay(true);
                return socket;
            } catch (IOException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw new InputException(
                            "cannot connect to the " + purpose + " tcp://" + target + ": " + Causes.of(e));
                }
                LockSupport.parkNanos(100_000_000);
            }
        }
    }

    public ServerSocket listen(String purpose, Token token) {
        InetSocketAddress address = endpoint().bindable(token);
        try {
            return new ServerSocket(address.getPort(), 1, address.getAddress());
        } catch (IOException e) {
            throw endpoint().cannotListen("the " + purpose, e);
        }
    }

    /** What tells one regular file from all others, under any name and whatever it holds; empty for anything else. */
    public static String identity(Path file) {
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            Object key = facts.fileKey() == null ? file.toRealPath() : facts.fileKey();
            return facts.isRegularFile() ? key + " " + machine() : "";
        } catch (IOException missing) {
            return "";
        }
    }

    /** Machines cloned from one image have the same inode numbers. */
    private static String machine() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip();
        } catch (IOException notLinux) {
            return "";
        }
    }

    public boolean isSocket() {
        return SCHEMES.containsValue(kind);
    }
}

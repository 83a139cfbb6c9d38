package org.scmlink.node.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.runtime.Endpoint;

/**
 * A place that bytes or samples come from or go to, as the user names it.
 *
 * @param target the path, or HOST:PORT
 * @param options what follows the question mark of a socket's address
 */
public record Address(String name, Kind kind, String target, Map<String, String> options) {
    public static final int MOST_VECTOR_LENGTH = 1 << 16;

    /** The table of addresses, which the link and {@code fade} share. */
    public enum Kind {
        FILE("", FileInput::new, FileOutput::new),
        UDP("udp", UdpInput::new, UdpOutput::new),
        TCP("tcp", TcpInput::new, TcpOutput::new),
        TCP_LISTEN("tcp-listen", TcpInput::new, TcpOutput::new),
        ZMQ("zmq", ZmqInput::new, ZmqOutput::new),
        ZMQ_SUB("zmq-sub", ZmqInput::new, Address::wrongEnd),
        ZMQ_REQ("zmq-req", ZmqInput::new, Address::wrongEnd),
        ZMQ_PUB("zmq-pub", Address::wrongEnd, ZmqOutput::new),
        ZMQ_REP("zmq-rep", Address::wrongEnd, ZmqOutput::new);

        private final String scheme;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Maker<Input> input;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Maker<Output> output;

        Kind(String scheme, Maker<Input> input, Maker<Output> output) {
            this.scheme = scheme;
            this.input = input;
            this.output = output;
        }
    }

    private interface Maker<T> {
        T make(Address address, PeerPolicy policy) throws IOException;
    }

    public static Address parse(String name) {
        int mark = name.indexOf("://");
        if (mark < 0) {
            return new Address(name, Kind.FILE, name, Map.of());
        }
        List<Kind> sockets =
                Arrays.stream(Kind.values()).filter(kind -> kind != Kind.FILE).toList();
        Kind kind = sockets.stream()
                .filter(known -> known.scheme.equalsIgnoreCase(name.substring(0, mark)))
                .findFirst()
                .orElseThrow(() -> new InputException(name + ": a socket starts with one of "
                        + sockets.stream().map(known -> known.scheme + "://").collect(Collectors.joining(", "))));
        List<String> parts = List.of(name.substring(mark + 3).split("[?&]", -1));
        Map<String, String> options = new HashMap<>();
        for (String option : parts.subList(1, parts.size())) {
            boolean fits = option.matches("key=.+")
                    ? kind == Kind.ZMQ_SUB || kind == Kind.ZMQ_PUB
                    : option.matches("tags=(yes|no)|vlen=[1-9]\\d{0,4}") && kind.scheme.startsWith("zmq");
            if (!fits || (option.startsWith("vlen=") && Integer.parseInt(option.substring(5)) > MOST_VECTOR_LENGTH)) {
                throw new InputException(name
                        + ": the only options are key=TEXT on zmq-sub:// and zmq-pub://, tags=yes or tags=no on a ZeroMQ output of fade, and vlen=1 to vlen="
                        + MOST_VECTOR_LENGTH + " on its ZeroMQ sockets");
            }
            options.put(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        return new Address(name, kind, parts.get(0), options);
    }

    public static Address of(Path file) {
        return new Address(file.toString(), Kind.FILE, file.toString(), Map.of());
    }

    /** Names a network interface in messages. Its packets are datagrams, whose sender cannot be held back. */
    public static Address ofInterface(String name) {
        return new Address(name, Kind.UDP, name, Map.of());
    }

    @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns, so it stands for an input or an output.
    private static <T> T wrongEnd(Address address, PeerPolicy policy) {
        throw new InputException(
                address + " cannot be the " + policy.purpose()
                        + ": zmq-sub:// and zmq-req:// are inputs, and zmq-pub:// and zmq-rep:// are outputs; the address names scmlink's own socket");
    }

    /** Checks the address, and binds what listens. */
    public Input input(PeerPolicy policy) {
        refuseTags();
        refuseVectors(policy);
        try {
            return kind.input.make(this, policy);
        } catch (IOException | InvalidPathException e) {
            throw new InputException("cannot read the " + policy.purpose() + " " + name + ": " + Causes.reason(e));
        }
    }

    /** Checks the address, and binds what listens. No file is touched before {@link Output#open}. */
    public Output output(PeerPolicy policy) {
        refuseVectors(policy);
        try {
            return kind.output.make(this, policy);
        } catch (IOException | InvalidPathException e) {
            throw new InputException(cannotWrite(policy.purpose(), e));
        }
    }

    public String cannotWrite(String purpose, Exception cause) {
        return "cannot write the " + purpose + " " + (isStandard() ? "(standard output)" : name) + ": "
                + Causes.reason(cause);
    }

    public void refuseTags() {
        if (options.containsKey("tags")) {
            throw new InputException(name + ": tags= has an effect only on an output of fade");
        }
    }

    private void refuseVectors(PeerPolicy policy) {
        if (vectorLength().isPresent() && !policy.carriesSamples()) {
            throw new InputException(name + ": vlen= has an effect only in fade");
        }
    }

    /** The samples in an item of GNU Radio, if the address states them. */
    public Optional<Integer> vectorLength() {
        return Optional.ofNullable(options.get("vlen")).map(Integer::valueOf);
    }

    Endpoint endpoint() {
        return Endpoint.parse(target);
    }

    /** The key of a ZeroMQ publication; empty for none. */
    byte[] key() {
        return options.getOrDefault("key", "").getBytes(UTF_8);
    }

    /** Whether this is the standard input or output. */
    public boolean isStandard() {
        return name.equals("-");
    }

    public boolean isSocket() {
        return kind != Kind.FILE;
    }

    public boolean isZmq() {
        return kind.scheme.startsWith("zmq");
    }

    /** Whether datagrams or messages travel here, and not a stream of bytes. */
    public boolean hasMessages() {
        return kind == Kind.UDP || isZmq();
    }

    @Override
    public String toString() {
        return name;
    }
}

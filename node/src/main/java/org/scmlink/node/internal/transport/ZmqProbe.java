package org.scmlink.node.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.node.internal.runtime.Endpoint;

/**
 * Asks a ZeroMQ peer what it is, which JeroMQ does not tell when a connection fails. It stops before the end of the
 * handshake, so the peer sends it no message.
 */
final class ZmqProbe {
    private static final int PATIENCE_MS = 2000;
    private static final int GREETING_BYTES = 64;
    private static final int MECHANISM = 12;
    private static final Pattern SOCKET_TYPE =
            Pattern.compile("(?s)Socket-Type.{4}(X?[PS]UB|PUSH|PULL|RE[QP]|DEALER|ROUTER|PAIR|[A-Z]+)");

    private ZmqProbe() {}

    /** What is wrong with the peer; empty if it is of a fitting type, or does not say. */
    static Optional<String> misfit(Endpoint peer, List<String> fitting) {
        try (Socket socket = new Socket()) {
            socket.connect(peer.destination(), PATIENCE_MS);
            socket.setSoTimeout(PATIENCE_MS);
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(GREETING_BYTES)
                            .put(0, (byte) 0xff)
                            .put(9, (byte) 0x7f)
                            .put(10, (byte) 3)
                            .put(MECHANISM, "NULL".getBytes(UTF_8))
                            .array());
            InputStream in = socket.getInputStream();
            int first = in.read();
            if (first != 0xff) {
                return first < 0
                        ? Optional.empty()
                        : Optional.of("it does not speak ZeroMQ; for a plain stream, use tcp://");
            }
            String greeting = (char) first + new String(in.readNBytes(GREETING_BYTES + 1), StandardCharsets.ISO_8859_1);
            if (greeting.length() < GREETING_BYTES + 2) {
                return Optional.empty();
            }
            if (!greeting.startsWith("NULL", MECHANISM)) {
                return Optional.of("it asks for a login or encryption, which scmlink does not have");
            }
            Matcher type = SOCKET_TYPE.matcher(
                    new String(in.readNBytes(greeting.charAt(GREETING_BYTES + 1)), StandardCharsets.ISO_8859_1));
            return type.find() && !fitting.contains(type.group(1))
                    ? Optional.of("it is a " + type.group(1) + " socket, but this address needs a " + fitting.get(0)
                            + " socket")
                    : Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}

package org.scmlink.cli.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.internal.text.Json;

/** JSON lines between the launcher and one of its nodes. Each end learns of the other's death by its closing. */
final class ControlLine {
    private final SocketChannel socket;
    private final BufferedReader in;

    /** What the launcher and a node say to each other. */
    enum Topic {
        // From a node.
        HELLO,
        READY,
        LOG,
        LIVE,
        REPORT,
        OUTCOME,
        GONE,
        // To a node.
        COMMON,
        SPEC,
        START,
        DRAINING,
        DRAIN,
        QUIT
    }

    record Line(Topic topic, JsonNode body) {
        static Line of(Topic topic, Object body) {
            return new Line(topic, Json.tree(Map.of("", body)).path(""));
        }

        <T> T as(Class<T> type) {
            return Json.read(body, type);
        }
    }

    record Ports(int data, int http) {}

    ControlLine(SocketChannel socket) {
        this.socket = socket;
        // Not Channels.newInputStream, whose reads would lock writers out.
        in = new BufferedReader(Channels.newReader(
                new ReadableByteChannel() {
                    @Override
                    public int read(ByteBuffer target) throws IOException {
                        return socket.read(target);
                    }

                    @Override
                    public boolean isOpen() {
                        return socket.isOpen();
                    }

                    @Override
                    public void close() throws IOException {
                        socket.close();
                    }
                },
                UTF_8));
    }

    /** Empty once the other end is gone. */
    Optional<Line> read() {
        try {
            return Optional.ofNullable(in.readLine()).map(text -> Json.read(text, Line.class));
        } catch (IOException | InputException gone) {
            return Optional.empty();
        }
    }

    synchronized void send(Topic topic, Object body) {
        ByteBuffer line = UTF_8.encode(Json.write(Line.of(topic, body)) + "\n");
        try {
            while (line.hasRemaining()) {
                socket.write(line);
            }
        } catch (IOException gone) {
            // The reader of this line notices.
        }
    }
}

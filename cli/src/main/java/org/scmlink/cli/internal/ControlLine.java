package org.scmlink.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

/** JSON lines between the launcher and one of its nodes. Each end learns of the other's death by its closing. */
final class ControlLine {
    private final SocketChannel socket;
    private final BufferedReader in;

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
    Optional<Fields> read() {
        try {
            return Optional.ofNullable(in.readLine()).map(Json::parse);
        } catch (IOException | InputException gone) {
            return Optional.empty();
        }
    }

    synchronized void send(String kind, Map<String, Object> body) {
        ByteBuffer line = UTF_8.encode(Json.write(Json.object("kind", kind, "body", body)) + "\n");
        try {
            while (line.hasRemaining()) {
                socket.write(line);
            }
        } catch (IOException gone) {
            // The reader of this line notices.
        }
    }
}

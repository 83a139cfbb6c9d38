package org.scmlink.internal.node;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.scmlink.internal.frame.Frame;
import org.scmlink.internal.wire.FrameCodec;
import org.scmlink.internal.wire.MessageType;
import org.scmlink.internal.wire.Wire;

/**
 * Writes frames from one reused buffer. Use it on the event loop, and compute the frame there too: handing a megabyte to
 * another core costs more than making it.
 */
public final class FrameSender {
    private final Node node;
    private final FrameCodec codec;
    private final Node.Work onReady;
    private final ByteBuf buffer = Unpooled.directBuffer();
    private boolean writing;

    /** {@code onReady} runs each time the socket has taken a frame. */
    public FrameSender(Node node, FrameCodec codec, Node.Work onReady) {
        this.node = node;
        this.codec = codec;
        this.onReady = onReady;
    }

    public boolean isReady() {
        return !writing;
    }

    /** A closed connection swallows the frame; the transmitter will repeat it. */
    public void send(Frame frame, Connection connection) {
        writing = true;
        codec.encode(frame, Wire.begin(buffer));
        // As a task of its own, so that reads and heartbeats get their turn between frames.
        connection
                .write(Wire.seal(Wire.VERSION, MessageType.FRAME, buffer, !connection.isLocal())
                        .retain())
                .addListener(written -> node.onLoop(() -> {
                    writing = false;
                    onReady.run();
                }));
    }
}

package org.scmlink.node.internal.runtime;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;

/**
 * Writes frames from one reused buffer. Use it on the event loop, and compute the frame there too: handing a megabyte to
 * another core costs more than making it.
 */
public final class FrameSender {
    private final FrameCodec codec;
    private final ChannelFutureListener onWritten;
    private final ByteBuf buffer = Unpooled.directBuffer();
    private boolean writing;

    /** {@code onReady} runs each time the socket has taken a frame. */
    public FrameSender(Node node, FrameCodec codec, Node.Work onReady) {
        this.codec = codec;
        Node.Work next = () -> {
            writing = false;
            onReady.run();
        };
        // As a task of its own, so that reads and heartbeats get their turn between frames.
        onWritten = written -> node.onLoop(next);
    }

    public boolean isReady() {
        return !writing;
    }

    /** A closed connection swallows the frame; the transmitter will repeat it. */
    public void send(Frame frame, Connection connection) {
        writing = true;
        codec.encode(frame, Wire.begin(buffer));
        connection
                .write(Wire.seal(Wire.VERSION, MessageType.FRAME, buffer, !connection.isLocal())
                        .retain())
                .addListener(onWritten);
    }
}

package org.scmlink.internal.node;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.wire.FrameCodec;
import org.scmlink.internal.wire.MessageType;
import org.scmlink.internal.wire.Wire;

/** Writes frames from two buffers in turn, so that one is filled while the other is on its way. For one thread. */
public final class FrameSender {
    private final FrameCodec codec;
    private final ByteBuf[] buffers = {Unpooled.directBuffer(), Unpooled.directBuffer()};
    private final @Nullable ChannelFuture[] writes = new ChannelFuture[2];
    private int turn;

    public FrameSender(FrameCodec codec) {
        this.codec = codec;
    }

    /** Blocks while the peer is behind. A closed connection swallows the frame; the transmitter will repeat it. */
    public void send(Frame frame, Connection connection) {
        turn ^= 1;
        ChannelFuture previous = writes[turn];
        if (previous != null) {
            previous.awaitUninterruptibly();
        }
        codec.encode(frame, Wire.begin(buffers[turn]));
        writes[turn] =
                connection.write(Wire.seal(MessageType.FRAME, buffers[turn]).retain());
    }
}

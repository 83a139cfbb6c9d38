package org.scmlink.node.internal.runtime;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import org.scmlink.node.internal.wire.MessageReader;

/** Has Netty read straight into a {@link MessageReader}, which saves a copy of every frame. */
final class DirectReads extends DefaultMaxMessagesRecvByteBufAllocator {
    private final MessageReader reader;

    DirectReads(MessageReader reader) {
        super(16);
        this.reader = reader;
    }

    @Override
    public ExtendedHandle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public ByteBuf allocate(ByteBufAllocator unused) {
                return reader.lend();
            }

            @Override
            public int guess() {
                return 0;
            }
        };
    }
}

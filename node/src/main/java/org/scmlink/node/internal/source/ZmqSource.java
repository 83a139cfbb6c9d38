package org.scmlink.node.internal.source;

import java.util.Optional;
import org.scmlink.node.internal.payload.PayloadAddress;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.ZmqInput;

/** Messages from a ZeroMQ socket, which a full queue holds back. */
final class ZmqSource extends PacketSource {
    /** Small, so that messages wait with their sender. */
    private static final int QUEUE_BYTES = 1 << 14;

    ZmqSource(String name, PayloadFormat format, PayloadAddress address) {
        super(name, format, QUEUE_BYTES);
        address.endpoint().destination();
        arrivals.pump(name, () -> {
            try (ZmqInput socket = new ZmqInput(address)) {
                while (!arrivals.isStopping()) {
                    byte[] message = socket.poll();
                    if (message != null) {
                        arrivals.put(withCrc(message, message.length));
                    }
                }
                dropped.addAndGet(socket.discardWaiting());
            }
        });
    }

    @Override
    void release() {
        // The poll returns by itself.
    }

    @Override
    Optional<String> leftBehind(long packets) {
        return droppedPackets() == 0
                ? Optional.empty()
                : Optional.of(
                        "the source had more: " + droppedPackets()
                                + " messages had arrived and count as dropped, and ZeroMQ does not tell how many were on their way");
    }
}

package org.scmlink.node.internal.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.TagHeader;

/** Datagrams or messages. Each gets a CRC-32 that crosses the radio channel with it; its end is noted in the header. */
final class PacketSource extends QueuedSource {
    /** UDP cannot be held back, so what finds this queue full is dropped and counted. */
    private static final int DATAGRAM_QUEUE_BYTES = 1 << 20;
    /** Small, so that messages wait with their sender. */
    private static final int MESSAGE_QUEUE_BYTES = 1 << 14;

    private final Consumer<String> log;
    private final AtomicLong overflowed = new AtomicLong();
    private final AtomicLong leftBehind = new AtomicLong();

    PacketSource(Address address, Input input, PayloadFormat format, Clock clock, Consumer<String> log) {
        super(
                address,
                input,
                format,
                new Arrivals(address.isZmq() ? MESSAGE_QUEUE_BYTES : DATAGRAM_QUEUE_BYTES, clock));
        this.log = log;
    }

    @Override
    void fetch() throws IOException, InterruptedException {
        boolean isFirst = true;
        for (ByteBuffer message; (message = input.read(FrameHeader.MAX_PACKET_BYTES)) != null; isFirst = false) {
            if (isFirst && address.isZmq() && TagHeader.starts(message)) {
                log.accept(
                        "warning: " + address
                                + " sends GNU Radio's tags, which cross as a part of each message; turn Pass Tags on at both ends or at neither");
            }
            byte[] given = new byte[message.remaining()];
            message.get(given);
            PayloadReader reader = new PayloadReader(new ByteArrayInputStream(given), format, address.name());
            byte[] packet = withCrc(format == PayloadFormat.BYTES ? given : reader.readAllBytes());
            if (arrivals.isStopping()) {
                leftBehind.incrementAndGet();
            } else if (address.isZmq()) {
                arrivals.put(packet, reader.padBits());
            } else if (!arrivals.offer(packet, reader.padBits())) {
                overflowed.incrementAndGet();
            }
        }
        overflowed.addAndGet(input.missedDatagrams());
    }

    static byte[] withCrc(byte[] packet) {
        CRC32 crc = new CRC32();
        crc.update(packet);
        return ByteBuffer.allocate(packet.length + FrameHeader.CRC_BYTES)
                .put(packet)
                .putInt((int) crc.getValue())
                .array();
    }

    @Override
    public Optional<String> close() throws InterruptedException {
        stop();
        arrivals.awaitEnd();
        return leftBehind.addAndGet(arrivals.rest().size()) == 0
                ? Optional.empty()
                : Optional.of("the source had more: " + leftBehind + " packets had arrived, and count as dropped");
    }

    @Override
    public long droppedPackets() {
        return overflowed.get() + leftBehind.get();
    }

    /** A packet is split only if it is longer than a frame. Nothing waits for more to come. */
    @Override
    int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        int count = 0;
        while (count < most && header.padBits == 0 && header.packets < FrameHeader.MAX_PACKETS) {
            PacketQueue.Piece packet = arrivals.peek(Duration.ZERO);
            if (packet == null || (count > 0 && packet.remaining() > most - count)) {
                break;
            }
            count += arrivals.take(out, count, most);
            if (packet.remaining() == 0) {
                header.packetEnds[header.packets++] = count;
                header.padBits = packet.padBits;
            }
        }
        return count;
    }

    @Override
    public Scheduler.Cargo cargo() {
        return Scheduler.Cargo.DATAGRAMS;
    }
}

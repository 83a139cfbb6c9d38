package org.scmlink.node.internal.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.TagHeader;

/** Datagrams or messages. The end of each is noted in the header. */
class PacketSource extends QueuedSource {
    /** Small, so that messages wait with their sender. */
    private static final int MESSAGE_QUEUE_BYTES = 1 << 14;

    /** On a timed link, what may pile up before the queue while the machine is behind. */
    private static final int BACKLOG_BYTES = 16 << 20;

    final Consumer<String> log;
    private final boolean isTimed;
    private final AtomicLong missed = new AtomicLong();
    private final AtomicLong leftBehind = new AtomicLong();

    /** {@code queueBytes} is 0 on a timed link, whose queue lies with its scheduler. */
    PacketSource(
            Address address, Input input, PayloadFormat format, long queueBytes, Clock clock, Consumer<String> log) {
        super(
                address,
                input,
                format,
                address.isZmq() ? MESSAGE_QUEUE_BYTES : queueBytes > 0 ? queueBytes : BACKLOG_BYTES,
                clock);
        this.log = log;
        isTimed = queueBytes == 0;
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
            Packet packet = toPacket(message);
            if (arrivals.isStopping() && !isTimed) {
                leftBehind.incrementAndGet();
            } else if (isTimed || !overflows()) {
                arrivals.put(packet);
            } else {
                arrivals.offer(packet);
            }
        }
        missed.set(input.missedDatagrams());
    }

    private Packet toPacket(ByteBuffer message) throws IOException {
        byte[] given = new byte[message.remaining()];
        message.get(given);
        PayloadReader reader = new PayloadReader(new ByteArrayInputStream(given), format, address.name());
        byte[] bytes = format == PayloadFormat.BYTES ? given : reader.readAllBytes();
        return Packet.withCrc(bytes, bytes.length, reader.padBits());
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
        return arrivals.overflowed() + missed.get() + leftBehind.get();
    }

    @Override
    public boolean overflows() {
        return !address.isZmq();
    }

    @Override
    public long queueBytes() {
        return arrivals.bytes();
    }

    @Override
    public double queueAgeSeconds() {
        return arrivals.ageSeconds();
    }

    /** A packet is split only if it is longer than a frame. Nothing waits for more to come. */
    @Override
    int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        int count = 0;
        while (count < most && header.hasRoomForPacket()) {
            Packet packet = arrivals.peek(Duration.ZERO);
            if (packet == null || (count > 0 && packet.remaining() > most - count)) {
                break;
            }
            count += arrivals.take(out, count, most);
            if (packet.remaining() == 0) {
                header.endPacket(count, packet.padBits);
            }
        }
        return count;
    }

    @Override
    public Scheduler.Cargo cargo() {
        return Scheduler.Cargo.DATAGRAMS;
    }

    @Override
    public Feed feed(Feed.Plan plan) {
        return new PacketFeed(this, plan);
    }

    /** Whether the next packet is there as soon as it is asked for, so that the air can wait for it. */
    boolean isStored() {
        return false;
    }

    /** Whether its packets bring their own times, and the first starts the clock. */
    boolean isCapture() {
        return false;
    }

    /** The time stamp of the air time 0, or 0 if the source has none. */
    long stampOriginNs() {
        return 0;
    }
}

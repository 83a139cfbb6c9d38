package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileIdentity;
import org.scmlink.node.internal.transport.Input;

/** A pipe or TCP connection. Only what the next frame can carry is read from it, and a pause sends a short frame. */
final class StreamSource extends QueuedSource {

    /** A read that takes longer had to wait for its bytes. */
    private static final long PROMPT_NS = 2_000_000;

    private final String identity;
    private final AtomicLong unsentBytes = new AtomicLong();

    /** When the bytes that were last read had been written, by the machine's clock, and whether more may lie behind them. */
    private long waitingSinceNs;

    private volatile boolean hasBacklog;

    StreamSource(Address address, Input input, PayloadFormat format, Clock clock) {
        super(address, input, format, Integer.MAX_VALUE, clock);
        identity = address.isStandard() ? FileIdentity.of(Path.of("/dev/stdin")) : "";
    }

    @Override
    void fetch() throws IOException, InterruptedException {
        PayloadReader in = new PayloadReader(input.asStream(), format, address.name());
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = fetchInto(buffer, in)) >= 0; ) {
            if (address.isSocket() && arrivals.isStopping()) {
                unsentBytes.addAndGet(count);
            } else {
                Packet piece = Packet.piece(Arrays.copyOf(buffer, count), in.padBits());
                piece.arrivedNs = waitingSinceNs;
                arrivals.put(piece);
            }
        }
    }

    /** Bytes that are there as soon as they are asked for have waited for the link, like those before them. */
    private int fetchInto(byte[] buffer, PayloadReader in) throws IOException, InterruptedException {
        int asked = Math.min(buffer.length, arrivals.awaitWanted());
        long askedNs = clock.nanos();
        int count = in.read(buffer, 0, asked);
        waitingSinceNs = hasBacklog && clock.nanos() - askedNs < PROMPT_NS ? waitingSinceNs : clock.nanos();
        hasBacklog = count == asked;
        return count;
    }

    /** How long a link that has caught up with the source's thread should give it to read on. */
    Duration backlogPatience() {
        return Duration.ofNanos(hasBacklog ? PROMPT_NS : 0);
    }

    @Override
    public Feed feed(Feed.Plan plan) {
        return plan.isRealTime() ? new LiveStreamFeed(this, plan) : super.feed(plan);
    }

    @Override
    int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        long deadline = clock.nanos() + (address.isSocket() ? 0 : PIPE_LINGER.toNanos());
        int count = 0;
        for (Packet piece;
                count < most && (piece = arrivals.peek(Duration.ofNanos(deadline - clock.nanos()))) != null; ) {
            count += arrivals.take(out, count, most);
            header.padBits = piece.remaining() == 0 ? piece.padBits : 0;
            arrivals.want(most - count);
        }
        return count;
    }

    @Override
    public Optional<String> close() throws InterruptedException {
        stop();
        arrivals.awaitEnd();
        long unsent = unsentBytes.get()
                + arrivals.rest().stream().mapToInt(Packet::remaining).sum();
        String left = Stream.of(
                        unsent > 0 ? unsent + " bytes were read but not sent" : "",
                        input.isExhausted() ? "" : "it had not ended")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
        return left.isEmpty() ? Optional.empty() : Optional.of("the source had more: " + left);
    }

    @Override
    public String identity() {
        return identity;
    }
}

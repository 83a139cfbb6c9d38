package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileIdentity;
import org.scmlink.node.internal.transport.Input;

/** A pipe or TCP connection. Only what the next frame can carry is read from it, and a pause sends a short frame. */
final class StreamSource extends QueuedSource {

    private final Clock clock;
    private final String identity;
    private final AtomicLong unsentBytes = new AtomicLong();

    StreamSource(Address address, Input input, PayloadFormat format, Clock clock) {
        super(address, input, format, new Arrivals(Integer.MAX_VALUE, clock));
        this.clock = clock;
        identity = address.isStandard() ? FileIdentity.of(Path.of("/dev/stdin")) : "";
    }

    @Override
    void fetch() throws IOException, InterruptedException {
        PayloadReader in = new PayloadReader(input.asStream(), format, address.name());
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = in.read(buffer, 0, Math.min(buffer.length, arrivals.awaitWanted()))) >= 0; ) {
            if (address.isSocket() && arrivals.isStopping()) {
                unsentBytes.addAndGet(count);
            } else {
                arrivals.put(Arrays.copyOf(buffer, count), in.padBits());
            }
        }
    }

    @Override
    int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        long deadline = clock.nanos() + (address.isSocket() ? 0 : PIPE_LINGER.toNanos());
        int count = 0;
        for (PacketQueue.Piece piece;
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
                + arrivals.rest().stream()
                        .mapToInt(PacketQueue.Piece::remaining)
                        .sum();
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

package org.scmlink.node.internal.source;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.PayloadReader;

/** A pipe or TCP connection. Only what the next frame can carry is read from it, and a pause sends a short frame. */
final class StreamSource extends QueuedSource {
    private final Duration linger;
    private final String identity;
    private @Nullable InputStream open;
    private volatile boolean exhausted;
    private int waitingBytes;

    /** May block, as a named pipe or a listening socket does. Closing the stream must wake its reader. */
    interface Opener {
        InputStream open() throws IOException;
    }

    StreamSource(String name, PayloadFormat format, Opener opener, Duration linger, String identity) {
        super(Integer.MAX_VALUE);
        this.linger = linger;
        this.identity = identity;
        arrivals.pump(name, () -> {
            try (InputStream in = opener.open()) {
                if (hold(in)) {
                    fetch(new PayloadReader(endingAtStop(in), format, name));
                }
            }
        });
    }

    /** A file's own stream would not wake on being closed. */
    static InputStream interruptible(FileInputStream file) {
        return new FilterInputStream(file) {
            @Override
            public int read(byte[] out, int offset, int most) throws IOException {
                return file.getChannel().read(ByteBuffer.wrap(out, offset, most));
            }
        };
    }

    private synchronized boolean hold(InputStream in) {
        open = in;
        return !arrivals.isStopping();
    }

    private InputStream endingAtStop(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read(byte[] out, int offset, int most) throws IOException {
                try {
                    return arrivals.isStopping() ? -1 : source.read(out, offset, most);
                } catch (IOException e) {
                    if (arrivals.isStopping()) {
                        return -1;
                    }
                    throw e;
                }
            }
        };
    }

    private void fetch(PayloadReader in) throws IOException, InterruptedException {
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = in.read(buffer, 0, Math.min(buffer.length, arrivals.awaitWanted()))) >= 0; ) {
            arrivals.put(new Arrivals.Piece(Arrays.copyOf(buffer, count), in.padBits()));
        }
        exhausted = !arrivals.isStopping();
    }

    @Override
    synchronized void release() throws IOException {
        if (open == null) {
            arrivals.end(Outcome.DONE);
            return;
        }
        try (InputStream in = open) {
            waitingBytes = Math.max(waitingBytes, in.available());
        } catch (IOException alreadyClosed) {
            // Its reader saw the stop first, so nothing more is known.
        }
    }

    @Override
    int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        long deadline = System.nanoTime() + linger.toNanos();
        int count = 0;
        for (Arrivals.Piece piece;
                count < most && (piece = arrivals.peek(Duration.ofNanos(deadline - System.nanoTime()))) != null; ) {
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
        int taken = arrivals.rest().stream().mapToInt(Arrivals.Piece::remaining).sum();
        if (taken == 0 && exhausted) {
            return Optional.empty();
        }
        return Optional.of("the source had more: " + (taken > 0 ? taken + " bytes were read but not sent, and " : "")
                + (waitingBytes > 0 ? "at least " + waitingBytes + " bytes were not read" : "it had not ended"));
    }

    @Override
    public String identity() {
        return identity;
    }
}

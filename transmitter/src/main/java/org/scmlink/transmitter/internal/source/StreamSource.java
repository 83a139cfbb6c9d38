package org.scmlink.transmitter.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import org.scmlink.internal.signal.FrameHeader;

/** A pipe or TCP connection. It is read only as fast as the link takes it, and a pause sends a short frame. */
final class StreamSource extends QueuedSource {
    private static final int READ_BYTES = 1 << 15;

    private final Duration linger;
    private final String identity;

    /** May block, as a named pipe or a listening socket does. */
    interface Opener {
        InputStream open() throws IOException;
    }

    StreamSource(String name, Opener opener, Duration linger, String identity) {
        super(2 * READ_BYTES);
        this.linger = linger;
        this.identity = identity;
        arrivals.pump(name, () -> {
            try (InputStream in = opener.open()) {
                byte[] buffer = new byte[READ_BYTES];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    arrivals.put(Arrays.copyOf(buffer, count));
                }
            }
        });
    }

    @Override
    int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        long deadline = System.nanoTime() + linger.toNanos();
        int count = 0;
        while (count < most && arrivals.peek(Duration.ofNanos(deadline - System.nanoTime())) != null) {
            count += arrivals.take(out, count, most);
        }
        return count;
    }

    @Override
    public String identity() {
        return identity;
    }
}

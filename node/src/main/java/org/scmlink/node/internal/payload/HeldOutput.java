package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.transport.Output;

/** Holds what a link in real time delivers until its time has come, on a thread of its own. One other thread feeds it. */
final class HeldOutput implements Output {
    /** A sink that is behind holds the link back once this much waits for it. */
    private static final int MOST_OVERDUE_BYTES = 1 << 18;

    private static final int OVERHEAD_BYTES = 128;

    private final Output sink;
    private final Clock clock;
    private final Deque<Item> items = new ArrayDeque<>();
    private long dueNs;
    private long heldBytes;
    private boolean isClosed;
    private @Nullable Exception failure;

    private record Item(long dueNs, ByteBuffer bytes, Framing framing) {}

    HeldOutput(Output sink, Clock clock) {
        this.sink = sink;
        this.clock = clock;
        Node.daemon("delivery", this::deliverAll).start();
    }

    /** Sets the time, by the machine's clock, of what is written next. */
    void dueAt(long nanos) {
        dueNs = nanos;
    }

    @Override
    public synchronized void write(ByteBuffer bytes, Framing framing) throws IOException, InterruptedException {
        while (failure == null
                && heldBytes > MOST_OVERDUE_BYTES
                && clock.nanos() - items.element().dueNs > 10_000_000) {
            wait();
        }
        check();
        heldBytes += bytes.remaining() + OVERHEAD_BYTES;
        items.add(new Item(
                dueNs, ByteBuffer.allocate(bytes.remaining()).put(bytes).flip(), framing));
        notifyAll();
    }

    private void check() throws IOException {
        if (failure != null) {
            throw new IOException(Causes.reason(failure), failure);
        }
    }

    /** Waits until all has gone to the sink. */
    synchronized void flush() throws IOException, InterruptedException {
        while (failure == null && !items.isEmpty()) {
            wait();
        }
        check();
    }

    private void deliverAll() {
        try {
            for (Item item; (item = awaitItem()) != null; ) {
                while (clock.nanos() - item.dueNs < 0) {
                    clock.sleep(item.dueNs - clock.nanos());
                }
                do {
                    sink.write(item.bytes, item.framing);
                } while (item.bytes.hasRemaining());
                done(item);
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            synchronized (this) {
                failure = e;
                notifyAll();
            }
        }
    }

    private synchronized @Nullable Item awaitItem() throws InterruptedException {
        while (items.isEmpty() && !isClosed) {
            wait();
        }
        return items.peek();
    }

    private synchronized void done(Item item) {
        items.remove();
        heldBytes -= item.bytes.capacity() + OVERHEAD_BYTES;
        notifyAll();
    }

    @Override
    public int mostPacketBytes() {
        return sink.mostPacketBytes();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        flush();
        synchronized (this) {
            isClosed = true;
            notifyAll();
        }
        sink.close();
    }
}

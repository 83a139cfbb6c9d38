package org.scmlink.node.internal.iq;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.scmlink.node.internal.transport.Input;

/** Cuts bytes, however they arrive, into the samples of some antennas. */
final class SampleDecoder {
    private static final int BLOCK_PARTS = 1 << 15;

    private final SampleFormat format;
    private final List<SampleQueue> queues;
    private final ByteBuffer partial;
    private final float[] parts = new float[BLOCK_PARTS];
    private final AtomicLong samples = new AtomicLong();

    SampleDecoder(SampleFormat format, List<SampleQueue> queues) {
        this.format = format;
        this.queues = queues;
        partial = ByteBuffer.allocate(2 * format.partBytes() * queues.size());
    }

    /** The bytes of one sample of every antenna. */
    int sampleBytes() {
        return partial.capacity();
    }

    /** Any thread may ask. */
    long samples() {
        return samples.get();
    }

    /** The bytes that are still to come, if there are to be so many samples in all. */
    int bytesUpTo(long limit) {
        return (int) Math.min(Input.BUFFER_BYTES, limit - samples()) * sampleBytes() - partial.position();
    }

    /** Waits for room in the queues. What lies beyond a limit on all samples stays in the buffer. */
    void accept(ByteBuffer bytes, long limit) throws InterruptedException {
        while (bytes.hasRemaining() && samples() < limit) {
            if (partial.position() == 0 && bytes.remaining() >= sampleBytes()) {
                decode(bytes, (int) Math.min(
                        limit - samples(),
                        Math.min(bytes.remaining() / sampleBytes(), BLOCK_PARTS / 2 / queues.size())));
            } else if (!partial.put(bytes.get()).hasRemaining()) {
                decode(partial.flip(), 1);
                partial.clear();
            }
        }
    }

    private void decode(ByteBuffer bytes, int count) throws InterruptedException {
        format.decode(bytes, parts, 2 * queues.size() * count);
        samples.addAndGet(count);
        for (int channel = 0; channel < queues.size(); channel++) {
            queues.get(channel).put(parts, 2 * channel, 2 * queues.size(), count);
        }
    }

    /** Forgets the start of a sample whose rest will not come, and returns whether there was one. */
    boolean dropPartialSample() {
        boolean had = partial.position() > 0;
        partial.clear();
        return had;
    }
}

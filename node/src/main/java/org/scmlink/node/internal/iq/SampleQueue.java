package org.scmlink.node.internal.iq;

/** The samples of one antenna between two threads, as pairs of floats in bounded memory. */
public final class SampleQueue {
    private final float[] ring;
    private long written;
    private long read;
    private boolean ended;
    private boolean abandoned;

    public SampleQueue(int capacity) {
        ring = new float[2 * capacity];
    }

    /** Waits for room. Successive samples lie {@code stride} floats apart. */
    public void put(float[] pairs, int offset, int stride, int count) throws InterruptedException {
        for (int done = 0, run; done < count; done += run) {
            int at;
            synchronized (this) {
                while (room() == 0 && !abandoned) {
                    wait();
                }
                if (abandoned) {
                    return;
                }
                at = (int) (2 * written % ring.length);
                run = Math.min(Math.min(count - done, room()), (ring.length - at) / 2);
            }
            if (stride == 2) {
                System.arraycopy(pairs, offset + 2 * done, ring, at, 2 * run);
            }
            for (int i = 0; stride > 2 && i < 2 * run; i++) {
                ring[at + i] = pairs[offset + (done + i / 2) * stride + i % 2];
            }
            synchronized (this) {
                written += run;
                notifyAll();
            }
        }
    }

    /** Takes samples that are {@link #available}. */
    public void take(float[] pairs, int count) {
        int at = (int) (2 * taken() % ring.length);
        int first = Math.min(2 * count, ring.length - at);
        System.arraycopy(ring, at, pairs, 0, first);
        System.arraycopy(ring, 0, pairs, first, 2 * count - first);
        synchronized (this) {
            read += count;
            notifyAll();
        }
    }

    /** The samples that wait, after giving the first up to a tenth of a second to come; -1 once no more will. */
    public int await() throws InterruptedException {
        return await(1);
    }

    /** The same, for one who has no use for fewer than some. */
    @SuppressWarnings("WaitNotInLoop") // Callers loop, and look for a stop in between.
    synchronized int await(int least) throws InterruptedException {
        if (available() < least && !ended) {
            wait(100);
        }
        return available() < least && ended ? -1 : available();
    }

    public synchronized int available() {
        return (int) (written - read);
    }

    public synchronized long taken() {
        return read;
    }

    int capacity() {
        return ring.length / 2;
    }

    synchronized int room() {
        return capacity() - available();
    }

    public double fill() {
        return 2.0 * available() / ring.length;
    }

    /** Its reader has given up, so what is put from now on is dropped at once. */
    public synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }

    public synchronized boolean isAbandoned() {
        return abandoned;
    }

    public synchronized void end() {
        ended = true;
        notifyAll();
    }
}

package org.scmlink.link.internal.air;

/** The controlled delay of RFC 8289, section 5, as a verdict on each packet that leaves a queue. */
final class CoDel {
    private static final long TARGET_NS = 5_000_000;
    private static final long INTERVAL_NS = 100_000_000;

    /** Dropping that starts again within so many intervals goes on at its former rate. */
    private static final int MEMORY_INTERVALS = 16;

    private long firstAboveNs = AirClock.NEVER;
    private long dropNextNs;
    private long count;
    private long lastCount;
    private int largestPacket;
    private boolean isDropping;
    private State after = State.SENT;

    /** What became of the packet before. */
    private enum State {
        SENT,
        FIRST_DROP,
        LATER_DROP
    }

    /** {@code bytesBehind} stay in the queue. */
    boolean drops(Packet packet, long bytesBehind, long nowNs) {
        boolean mayDrop = hasWaitedTooLong(packet, bytesBehind, nowNs);
        after = judge(mayDrop, nowNs);
        return after != State.SENT;
    }

    private State judge(boolean mayDrop, long nowNs) {
        if (after == State.FIRST_DROP) {
            return State.SENT;
        }
        if (!mayDrop) {
            isDropping = false;
            return State.SENT;
        }
        if (!isDropping) {
            startDropping(nowNs);
            return State.FIRST_DROP;
        }
        if (after == State.LATER_DROP) {
            dropNextNs = controlLaw(dropNextNs);
        }
        if (nowNs < dropNextNs) {
            return State.SENT;
        }
        count++;
        return State.LATER_DROP;
    }

    private void startDropping(long nowNs) {
        long recent = count - lastCount;
        isDropping = true;
        count = recent > 1 && nowNs - dropNextNs < MEMORY_INTERVALS * INTERVAL_NS ? recent : 1;
        lastCount = count;
        dropNextNs = controlLaw(nowNs);
    }

    private boolean hasWaitedTooLong(Packet packet, long bytesBehind, long nowNs) {
        largestPacket = Math.max(largestPacket, packet.size);
        if (nowNs - packet.arrivedNs < TARGET_NS || bytesBehind <= largestPacket) {
            firstAboveNs = AirClock.NEVER;
        } else if (firstAboveNs == AirClock.NEVER) {
            firstAboveNs = nowNs + INTERVAL_NS;
        }
        return nowNs >= firstAboveNs;
    }

    private long controlLaw(long nanos) {
        return nanos + (long) ((double) INTERVAL_NS / Math.sqrt((double) count));
    }
}

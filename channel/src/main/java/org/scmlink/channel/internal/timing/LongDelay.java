package org.scmlink.channel.internal.timing;

/** Makes one antenna's samples later by a whole number of them. Not thread-safe. */
public final class LongDelay {
    private final float[] ring;
    private int position;

    public LongDelay(int samples) {
        ring = new float[2 * samples];
    }

    /** Works in place, on pairs of floats. */
    public void apply(float[] pairs, int count) {
        for (int done = 0, run; ring.length > 0 && done < 2 * count; done += run) {
            run = Math.min(2 * count - done, ring.length - position);
            for (int i = 0; i < run; i++) {
                float held = ring[position + i];
                ring[position + i] = pairs[done + i];
                pairs[done + i] = held;
            }
            position = (position + run) % ring.length;
        }
    }
}

package org.scmlink.internal.waveform;

/**
 * The part of a frame that a receiver looks at: all uses before {@code end}, and every pilot block. The rest is padding.
 */
public record ActiveUses(int end, int period, int blockUses) {
    public static final ActiveUses ALL = new ActiveUses(Integer.MAX_VALUE, 1, 0);

    public boolean has(int use) {
        return use < end || use % period < blockUses;
    }
}

package org.scmlink.receiver.internal.detector;

/** Where a detector writes: the labels and, unless {@code llrs} is empty, an LLR for each label bit. */
public final class Decisions {
    public final int[] labels;
    public final float[] llrs;

    public Decisions(int[] labels, float[] llrs) {
        this.labels = labels;
        this.llrs = llrs;
    }

    public boolean isSoft() {
        return llrs.length > 0;
    }
}

package org.scmlink.receiver.internal.detector;

/** Where a detector writes: the labels and, unless {@code llrs} is empty, an LLR for each label bit. */
public final class Decisions {
    public final int[] labels;
    public final float[] llrs;

    /** Tree searches add those that reached their limit. */
    public long searchesCut;

    /** A user's detector adds the LLRs whose sign contradicts its label. */
    public long opposedLlrs;

    private final int pilotUses;
    private final int pilotPeriod;

    public Decisions(int[] labels, float[] llrs) {
        this(labels, llrs, 0, 1);
    }

    public Decisions(int[] labels, float[] llrs, int pilotUses, int pilotPeriod) {
        this.pilotUses = pilotUses;
        this.pilotPeriod = pilotPeriod;
        this.labels = labels;
        this.llrs = llrs;
    }

    public boolean isSoft() {
        return llrs.length > 0;
    }

    /** Whether some uses need no decision. */
    public boolean arePilots(int start, int count) {
        return pilotUses > 0 && start % pilotPeriod + count <= pilotUses;
    }
}

package org.scmlink.receiver.internal.detector;

import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.PilotPattern;

/** Where a detector writes, by the position in the frame: the labels and, unless {@code llrs} is empty, an LLR for each label bit. */
public final class Decisions {
    public final int[] labels;
    public final float[] llrs;

    /** Their uses need no decision. */
    public final PilotPattern pilots;

    /** Tree searches add those that reached their limit. */
    public long searchesCut;

    /** A user's detector adds the LLRs whose sign contradicts its label. */
    public long opposedLlrs;

    public Decisions(int[] labels, float[] llrs) {
        this(labels, llrs, PilotPattern.NONE);
    }

    public Decisions(int[] labels, float[] llrs, PilotPattern pilots) {
        this.labels = labels;
        this.llrs = llrs;
        this.pilots = pilots;
    }

    public boolean isSoft() {
        return llrs.length > 0;
    }

    /** Moves the decisions of the data together, over the places of the pilots. */
    public void keepData(int uses, Alphabet alphabet) {
        int run = pilots.dataPerPeriod() / alphabet.usesPerLabel();
        int ints = alphabet.intsPerLabel();
        int bits = isSoft() ? alphabet.bits() : 0;
        for (int period = 0; pilots.isPresent() && period < pilots.periods(uses); period++) {
            int from = pilots.useOf(period * pilots.dataPerPeriod()) / alphabet.usesPerLabel();
            System.arraycopy(labels, from * ints, labels, period * run * ints, run * ints);
            System.arraycopy(llrs, from * bits, llrs, period * run * bits, run * bits);
        }
    }
}

package org.scmlink.link.internal.feedback;

import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.mode.McsTable;

/** Chooses the mode of each new block from the receiver's reports. */
interface ModeChooser {
    static ModeChooser of(Feedback feedback) {
        boolean choosesLayers = feedback.mcsTable().stream()
                        .map(McsTable.Mcs::layers)
                        .distinct()
                        .count()
                > 1;
        return choosesLayers ? new RankAdaptation(feedback) : new Adaptation(feedback);
    }

    /** Takes the report of any frame, whose mode was chosen so many reports ahead. */
    void hear(int mode, Report report, int ahead);

    /** Takes the fate of a first transmission. */
    void learn(int mode, boolean crcPassed);

    int mode();
}

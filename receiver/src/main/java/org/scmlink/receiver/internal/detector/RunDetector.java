package org.scmlink.receiver.internal.detector;

import org.scmlink.receiver.internal.estimator.Estimator;

/** Decides the labels of a run of uses. Not thread-safe. */
public interface RunDetector {
    /** The estimator has been prepared for the run. */
    void detect(Estimator channel, float[] received, int uses, Decisions out);

    /** Whether its LLRs only stand in for hard decisions. */
    default boolean isHard() {
        return false;
    }
}

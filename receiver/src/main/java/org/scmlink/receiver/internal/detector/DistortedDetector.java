package org.scmlink.receiver.internal.detector;

import org.scmlink.receiver.internal.estimator.Distortion;
import org.scmlink.receiver.internal.estimator.Estimator;

/** A detector behind hardware that distorts. It weighs the LLRs, and leaves the decisions as they are. */
public record DistortedDetector(RunDetector detector, Distortion distortion, double variance) implements RunDetector {
    @Override
    public void detect(Estimator channel, float[] received, int uses, Decisions out) {
        detector.detect(channel, received, uses, out);
        if (out.isSoft()) {
            distortion.weigh(channel, uses, out.llrs, variance);
        }
    }
}

package org.scmlink.link.internal.feedback;

import java.util.Arrays;

/**
 * What each modulation has really carried behind hardware that distorts. Distortion is not Gaussian, so reports are off by a
 * factor that differs between modulations, in either direction. Each therefore has an outer loop of its own, and is held
 * against its neighbours by what they carried in the same channel.
 */
final class ModulationTrials {
    /** An ADC whose steps happen to fit the constellation makes LLRs say half of what they are worth. */
    private static final double LEAST_OFFSET = -0.7;

    /** Until a modulation first fails, each success trusts its reports this much more. It is a third of a step between code rates. */
    private static final double FIRST_STEP = 0.025;

    /** Reports within this share of each other come from the same channel. */
    private static final double SAME_CHANNEL = 0.05;

    /** The blocks after which the predictor has forgotten another modulation's reports. */
    private static final int SETTLING_BLOCKS = 16;

    private final double[] offsets;
    private final boolean[] hasMetLimit;

    /** The bits a label that each modulation carried when it was left; NaN once the channel has changed. */
    private final double[] carried;

    private double information = Double.NaN;
    private long blocks;

    /** A trial may have been unlucky, so it is repeated after so many blocks, and ever more rarely. */
    private long patience = 4 * SETTLING_BLOCKS;

    ModulationTrials(int modulations) {
        offsets = new double[modulations];
        hasMetLimit = new boolean[modulations];
        carried = new double[modulations];
        Arrays.fill(carried, Double.NaN);
    }

    double offset(int modulation) {
        return offsets[modulation];
    }

    /** {@code change} is what the usual outer loop would add, and 0 where no other code rate could have done better. */
    void learn(int modulation, double change) {
        blocks++;
        hasMetLimit[modulation] |= change >= 0 || offsets[modulation] == LEAST_OFFSET;
        offsets[modulation] =
                Math.max(LEAST_OFFSET, offsets[modulation] + (hasMetLimit[modulation] ? change : -FIRST_STEP));
    }

    /** Whether the modulation has been on the air for long enough to be judged. It notes when the channel has changed. */
    boolean isSettled(int modulation, double reported) {
        if (blocks < SETTLING_BLOCKS || !hasMetLimit[modulation]) {
            return false;
        }
        boolean isStale = blocks > patience;
        patience *= isStale ? 2 : 1;
        if (isStale || Math.abs(reported / information - 1) > SAME_CHANNEL) {
            Arrays.fill(carried, Double.NaN);
            information = reported;
        }
        information = Double.isNaN(information) ? reported : information;
        return true;
    }

    /** NaN if that is not known for the present channel. */
    double carried(int modulation) {
        return carried[modulation];
    }

    void leave(int modulation, double bits) {
        carried[modulation] = bits;
        information = Double.NaN;
        blocks = 0;
    }
}

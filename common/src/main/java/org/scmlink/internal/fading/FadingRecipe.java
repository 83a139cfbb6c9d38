package org.scmlink.internal.fading;

/** A fading model whose keys are read, and which has yet to meet the link's antennas. */
public interface FadingRecipe {
    /** {@code sent} is the covariance of the M transmit antennas. */
    Fading fit(int rxAntennas, double[][] sent);
}

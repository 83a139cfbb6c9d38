package org.scmlink.link.internal.count;

/** The totals that are not whole numbers. They are stored like a {@link Count}. */
public enum Sum {
    SQUARED_ESTIMATE_ERROR,
    /** The scores of importance sampling, each as a share of the largest possible. */
    SCORES,
    SQUARED_SCORES,
    /** The same scores for wrong spatial bits, and for wrong labels. */
    SPATIAL_SCORES,
    LABEL_SCORES,
    /** For each sample, the bit errors that the largest score stands for. */
    SCORE_SCALES
}

package org.scmlink.receiver.internal.estimator;

/**
 * The draws that come with the samples where {@code receiver.csi} is given: H, with an error.
 *
 * @param uses those that share one matrix
 * @param errorVariance that of each entry
 */
public record GivenChannel(long uses, double errorVariance) {}

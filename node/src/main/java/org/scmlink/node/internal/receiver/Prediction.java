package org.scmlink.node.internal.receiver;

/** What theory says of a link's BER: NaN where it does not apply, and whether it is a bound or an estimate. */
public record Prediction(double ber, String kind) {}

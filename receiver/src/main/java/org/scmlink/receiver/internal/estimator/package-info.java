/**
 * Estimates the channel from pilots, or passes on the given estimate.
 *
 * <p>It imports only {@code common}.
 */
package org.scmlink.receiver.internal.estimator;

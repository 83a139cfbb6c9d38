/**
 * The transmitter's signal path, from payload bytes to time samples.
 *
 * <p>It imports {@code common}, and never the channel or the receiver.
 */
package org.scmlink.transmitter.internal;

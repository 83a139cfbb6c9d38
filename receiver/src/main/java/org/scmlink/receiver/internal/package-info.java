/**
 * The receiver's signal path, from time samples to payload bytes, and its settings. It never sees what was sent.
 *
 * <p>It imports {@code common}, and never the transmitter or the channel.
 */
package org.scmlink.receiver.internal;

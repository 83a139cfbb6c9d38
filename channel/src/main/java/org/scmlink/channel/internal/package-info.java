/**
 * The channel as one ordered chain of stages, which the link, sweeps and {@code fade} all run.
 *
 * <p>It imports {@code common}, and never the transmitter or the receiver.
 */
package org.scmlink.channel.internal;

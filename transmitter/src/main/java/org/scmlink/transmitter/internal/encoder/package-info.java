/**
 * The convolutional and LDPC encoders.
 *
 * <p>It imports only {@code common}.
 */
package org.scmlink.transmitter.internal.encoder;

/**
 * The Viterbi and LDPC decoders.
 *
 * <p>It imports only {@code common}.
 */
package org.scmlink.receiver.internal.decoder;

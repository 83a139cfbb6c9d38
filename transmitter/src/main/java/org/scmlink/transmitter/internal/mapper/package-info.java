/**
 * Turns labels into a sample for each antenna.
 *
 * <p>It imports only {@code common}.
 */
package org.scmlink.transmitter.internal.mapper;

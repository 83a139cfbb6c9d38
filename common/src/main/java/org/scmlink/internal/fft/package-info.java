/**
 * The fast Fourier transform, on separate real and imaginary parts.
 *
 * <p>It imports {@code kernel} and {@code tile}.
 */
package org.scmlink.internal.fft;

/**
 * Single carrier and OFDM: how uses become time samples and back.
 *
 * <p>It imports {@code fft}, {@code kernel}, {@code key} and {@code tile}.
 */
package org.scmlink.internal.waveform;

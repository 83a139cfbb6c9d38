/**
 * The inputs and outputs of {@code fade}: IQ samples on top of {@code transport}, as raw streams or as SigMF, WAV,
 * NumPy and MAT files, with a queue for each antenna and a count of what is lost.
 *
 * <p>It imports {@code transport}, {@code runtime} and {@code recording}, and no signal code.
 */
package org.scmlink.node.internal.iq;

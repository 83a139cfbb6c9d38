/**
 * Writes the uses that a sweep counts as arrays, for NumPy and MATLAB.
 *
 * <p>It imports {@code simulation}.
 */
package org.scmlink.analysis.internal.export;

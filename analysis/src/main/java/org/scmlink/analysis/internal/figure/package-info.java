/**
 * Draws stored results as SVG, PDF and PNG.
 *
 * <p>It reads results through {@code store}, and simulates nothing.
 */
package org.scmlink.analysis.internal.figure;

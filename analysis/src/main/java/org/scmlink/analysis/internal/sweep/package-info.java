/**
 * Decides how long to measure a point, and searches for the SNR of a target.
 *
 * <p>It writes no files.
 */
package org.scmlink.analysis.internal.sweep;

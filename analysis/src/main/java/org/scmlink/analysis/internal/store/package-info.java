/**
 * Result folders: their journals, checkpoints and tables.
 *
 * <p>It imports {@code grid}, {@code simulation} and {@code sweep}.
 */
package org.scmlink.analysis.internal.store;

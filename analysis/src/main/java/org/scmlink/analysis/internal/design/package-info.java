/**
 * Searches for codebooks, and rates them.
 *
 * <p>It may import {@code theory}, {@code simulation} and {@code sweep}.
 */
package org.scmlink.analysis.internal.design;

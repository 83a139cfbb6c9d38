/**
 * Runs the paper's experiments, and checks its claims.
 *
 * <p>It may import every other package of this module.
 */
package org.scmlink.analysis.internal.reproduce;

/**
 * The points of a sweep: the product of the values of some keys.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.analysis.internal.grid;

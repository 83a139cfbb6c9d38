/**
 * Bounds, closed forms and capacity, for the scenarios that they cover.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.analysis.internal.theory;

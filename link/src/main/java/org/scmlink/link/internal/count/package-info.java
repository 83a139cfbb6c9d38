/**
 * Exact counts of a link, which add up in any order, and the intervals that they give.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.link.internal.count;

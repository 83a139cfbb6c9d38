/**
 * The result fields that follow from counts, and how a command ended.
 *
 * <p>Of this module it imports {@code count} and {@code scenario}.
 */
package org.scmlink.link.internal.result;

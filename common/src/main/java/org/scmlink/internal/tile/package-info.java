/**
 * The layout of sample arrays and of packed labels.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.internal.tile;

/**
 * Where pilots, labels and code words lie in a frame of each mode.
 *
 * <p>It may import every other package of this module.
 */
package org.scmlink.internal.frame;

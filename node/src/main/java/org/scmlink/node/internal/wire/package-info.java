/**
 * The messages between nodes as bytes: their envelope and checksums, and the body of a frame.
 *
 * <p>It imports frames and settings, and no other package of this module.
 */
package org.scmlink.node.internal.wire;

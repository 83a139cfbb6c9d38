/**
 * Writes what crosses the channel as a SigMF collection with an index, and reads it back.
 *
 * <p>It imports {@code wire} and {@code runtime}, and no signal code.
 */
package org.scmlink.node.internal.recording;

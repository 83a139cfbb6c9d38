/**
 * The one signal path that every command shares: a frame through the transmitter, the channel and the receiver.
 *
 * <p>It may import all three, and knows nothing of sockets or threads.
 */
package org.scmlink.link.internal.path;

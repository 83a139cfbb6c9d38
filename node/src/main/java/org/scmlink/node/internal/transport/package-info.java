/**
 * Files, pipes and sockets that lead to other programs. {@code Address} is the one table of them, and each kind has
 * one input and one output. They move bytes, and know nothing of what those mean.
 *
 * <p>Of this module it imports only {@code runtime}.
 */
package org.scmlink.node.internal.transport;

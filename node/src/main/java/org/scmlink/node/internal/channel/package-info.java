/**
 * The middle node, which fades each frame, records it if asked, and passes on all other messages.
 *
 * <p>It imports the channel stage, {@code recording}, {@code runtime} and {@code wire}, and no other node.
 */
package org.scmlink.node.internal.channel;

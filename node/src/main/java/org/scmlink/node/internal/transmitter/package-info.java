/**
 * The first node. {@code Framer} cuts the payload into frames, {@code Window} holds them until they are
 * acknowledged, and {@code Sender} maps and sends them.
 *
 * <p>It imports the transmit stage, {@code payload}, {@code runtime} and {@code wire}, and no other node.
 */
package org.scmlink.node.internal.transmitter;

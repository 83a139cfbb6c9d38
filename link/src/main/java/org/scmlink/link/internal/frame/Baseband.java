package org.scmlink.link.internal.frame;

/**
 * All that a receiver gets of a frame. No way leads from here to what was sent.
 *
 * @param csi the draws that it is given: the estimate of each fading block, or none if it estimates the channel itself
 * @param interferers their channels, wherever that estimate is given
 * @param precoders those that the transmitter chose, as a control channel would tell them
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Baseband(FrameHeader header, float[] samples, float[] csi, float[] interferers, float[] precoders) {}

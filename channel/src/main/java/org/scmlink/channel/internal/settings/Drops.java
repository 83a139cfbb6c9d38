package org.scmlink.channel.internal.settings;

/**
 * Gives each frame a stretch of the fading that is independent of all others.
 *
 * @param uses from one frame's start to the next
 * @param samples the most that a frame takes through the channel
 */
public record Drops(int uses, int samples) {}

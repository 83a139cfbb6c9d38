package org.scmlink.channel.internal.settings;

/**
 * Gives each drop, which is a frame or a run of frames, a stretch of the fading that is independent of all others.
 *
 * @param uses from one drop's start to the next
 * @param samples the most that a drop takes through the channel
 */
public record Drops(long uses, long samples) {}

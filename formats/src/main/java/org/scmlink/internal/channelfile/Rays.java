package org.scmlink.internal.channelfile;

/**
 * The paths of a ray tracer.
 *
 * @param gains a matrix for each path of each fading block
 * @param delays one for each entry of those, in seconds; a negative one marks an unused path
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Rays(MatrixList gains, double[] delays) {}

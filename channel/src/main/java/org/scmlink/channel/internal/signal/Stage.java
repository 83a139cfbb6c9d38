package org.scmlink.channel.internal.signal;

/**
 * One step of the channel. What it makes of a sample depends on the seed and the sample's index, and not on how the stream
 * is cut into runs or on their order. Not thread-safe.
 */
public interface Stage {
    void apply(Signal signal);

    /** Says by what factor the input's power differs from a link's, from now on. It is 0 while that is unknown. */
    default void expectPower(double factor) {}
}

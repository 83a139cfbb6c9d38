package org.scmlink.channel.internal.signal;

import org.scmlink.internal.tile.Tiles;

/** A run of samples on its way through the channel. Each stage works on {@link #samples} in place. */
public final class Signal {
    /** The index in the stream of the first sample. */
    public long first;

    public int count;

    /** The transmit antennas before the paths, and the receive antennas after them. */
    public int streams;

    /** Tiles of that many streams. */
    public float[] samples = {};

    public void set(long firstSample, int length, int antennas, float[] tiles) {
        first = firstSample;
        count = length;
        streams = antennas;
        samples = tiles;
    }

    /** Where the real part of a sample lies; its imaginary part is {@link Tiles#TILE} further on. */
    public int position(int stream, int index) {
        return Tiles.position(streams, stream, index);
    }

    /** The position just past the last tile, whose spare lanes a stage may work on too. */
    public int end() {
        return position(0, Tiles.count(count) * Tiles.TILE);
    }
}

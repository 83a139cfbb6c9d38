package org.scmlink;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Objects;
import org.scmlink.internal.tile.SampleStore;
import org.scmlink.internal.tile.Tiles;

/**
 * Complex float samples: a number of streams (antennas, or entries of a channel matrix) of one length. The caller owns
 * a block and may reuse it. Not thread-safe.
 */
public final class SampleBlock extends SampleStore {
    private final int streams;
    private final int length;

    public SampleBlock(int streams, int length) {
        super(streams, length);
        this.streams = streams;
        this.length = length;
    }

    @Override
    public int streams() {
        return streams;
    }

    @Override
    public int length() {
        return length;
    }

    public float re(int stream, int index) {
        return samples[position(stream, index)];
    }

    public float im(int stream, int index) {
        return samples[position(stream, index) + TILE];
    }

    public void set(int stream, int index, float re, float im) {
        int position = position(stream, index);
        samples[position] = re;
        samples[position + TILE] = im;
    }

    private int position(int stream, int index) {
        return Tiles.position(streams, Objects.checkIndex(stream, streams), Objects.checkIndex(index, length));
    }
}

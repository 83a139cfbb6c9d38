package org.scmlink.internal.tile;

/** Holds the array behind a {@code SampleBlock}, so that its layout stays out of the public interface. */
public abstract class SampleStore {
    protected final float[] samples;

    protected SampleStore(int streams, int length) {
        samples = Tiles.allocate(streams, length);
    }

    public abstract int streams();

    public abstract int length();
}

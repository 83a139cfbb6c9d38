package org.scmlink.internal.tile;

/** Holds the array behind a {@link SampleBlock}, so that its layout stays out of the public interface. */
public abstract class SampleStore {
    protected final float[] samples;

    protected SampleStore(int streams, int length) {
        samples = Tiles.allocate(streams, length);
    }
}

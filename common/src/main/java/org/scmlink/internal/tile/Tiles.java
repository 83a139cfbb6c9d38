package org.scmlink.internal.tile;

import java.util.Arrays;

/**
 * The layout of every sample array. A tile holds 64 consecutive indices of all streams: for each stream a row of real
 * parts, then a row of imaginary parts. Vector lanes run along a row, and a tile of a typical link fits the L1 cache.
 */
public final class Tiles {
    /** Indices in a tile. Part of the wire format and of the random stream's definition. */
    public static final int TILE = 64;

    /** Floats of one stream in a tile. */
    public static final int STREAM = 2 * TILE;

    /**
     * Where the first tile of an array starts. With objects aligned to 64 bytes, as {@code bin/jvm.options} has them, this
     * puts every row on a cache line.
     */
    public static final int ORIGIN = 12;

    private Tiles() {}

    public static int count(int length) {
        return (length + TILE - 1) / TILE;
    }

    public static float[] allocate(int streams, int length) {
        return new float[ORIGIN + Math.multiplyExact(count(length), streams * STREAM)];
    }

    /** Where a real part lies; its imaginary part is {@link #TILE} further on. */
    public static int position(int streams, int stream, int index) {
        return ORIGIN + (index / TILE * streams + stream) * STREAM + index % TILE;
    }

    /** Room for so many floats, which start on a cache line. */
    public static float[] allocateFloats(int floats) {
        return new float[ORIGIN + floats];
    }

    /** Where the float with some number lies. */
    public static int at(int number) {
        return ORIGIN + number;
    }

    /** An array of so many rows, which starts on a cache line like one of tiles. */
    public static float[] allocateRows(int rows) {
        return new float[row(rows)];
    }

    /** Where a row of an array starts. */
    public static int row(int row) {
        return ORIGIN + row * TILE;
    }

    /** Where a stream of an array's first tile starts. */
    public static int stream(int stream) {
        return ORIGIN + stream * STREAM;
    }

    /** Checks a block that a library user passed in, as the kernels may run without bounds checks. */
    public static float[] checked(SampleStore block, String name, int streams, int length) {
        if (block.streams() != streams || block.length() < length) {
            throw new IllegalArgumentException("%s needs %s streams of at least %s samples, but has %s of %s"
                    .formatted(name, streams, length, block.streams(), block.length()));
        }
        return block.samples;
    }

    /** Copies some indices of all streams. */
    public static void copy(float[] source, int from, float[] target, int to, int streams, int count) {
        for (int done = 0, run; done < count; done += run) {
            run = Math.min(count - done, TILE - Math.max((from + done) % TILE, (to + done) % TILE));
            int in = position(streams, 0, from + done);
            int out = position(streams, 0, to + done);
            for (int row = 0; row < streams * STREAM; row += TILE) {
                System.arraycopy(source, in + row, target, out + row, run);
            }
        }
    }

    public static float[] slice(float[] source, int streams, int from, int count) {
        float[] part = allocate(streams, count);
        copy(source, from, part, 0, streams, count);
        return part;
    }

    /** Copies some indices of one stream from an array in which real and imaginary parts alternate. */
    public static void fromPairs(
            float[] pairs, int offset, float[] tiles, int streams, int stream, int from, int count) {
        for (int done = 0, run; done < count; done += run) {
            run = Math.min(count - done, TILE - (from + done) % TILE);
            int at = position(streams, stream, from + done);
            for (int i = 0, pair = offset + 2 * done; i < run; i++, pair += 2) {
                tiles[at + i] = pairs[pair];
                tiles[at + TILE + i] = pairs[pair + 1];
            }
        }
    }

    /** The reverse of {@link #fromPairs}. */
    public static void toPairs(float[] tiles, int streams, int stream, int from, int count, float[] pairs, int offset) {
        for (int done = 0, run; done < count; done += run) {
            run = Math.min(count - done, TILE - (from + done) % TILE);
            int at = position(streams, stream, from + done);
            for (int i = 0, pair = offset + 2 * done; i < run; i++, pair += 2) {
                pairs[pair] = tiles[at + i];
                pairs[pair + 1] = tiles[at + TILE + i];
            }
        }
    }

    /** Copies some indices of one stream into an array of real parts and one of imaginary parts. */
    public static void toParts(
            float[] tiles, int streams, int stream, int from, int count, float[] re, float[] im, int to) {
        for (int done = 0, run; done < count; done += run) {
            run = Math.min(count - done, TILE - (from + done) % TILE);
            int at = position(streams, stream, from + done);
            System.arraycopy(tiles, at, re, to + done, run);
            System.arraycopy(tiles, at + TILE, im, to + done, run);
        }
    }

    /** The reverse of {@link #toParts}. */
    public static void fromParts(
            float[] re, float[] im, int from, float[] tiles, int streams, int stream, int to, int count) {
        for (int done = 0, run; done < count; done += run) {
            run = Math.min(count - done, TILE - (to + done) % TILE);
            int at = position(streams, stream, to + done);
            System.arraycopy(re, from + done, tiles, at, run);
            System.arraycopy(im, from + done, tiles, at + TILE, run);
        }
    }

    /** Multiplies each of the first streams of one tile by its own factor. */
    public static void scaleStreams(float[] factors, float[] tile, int offset) {
        for (int stream = 0; stream < factors.length; stream++) {
            scale(factors[stream], tile, offset + stream * STREAM, STREAM);
        }
    }

    public static void scale(float factor, float[] values, int from, int count) {
        for (int at = from; at < from + count; at++) {
            values[at] *= factor;
        }
    }

    /** Whether the first indices of two arrays hold equal samples. */
    public static boolean areEqual(float[] first, float[] second, int streams, int count) {
        return Arrays.equals(slice(first, streams, 0, count), slice(second, streams, 0, count));
    }
}

package org.scmlink.link.internal.precoding;

/** Chooses a precoder for each of some channels. Not thread-safe. */
interface PrecoderRule {
    /**
     * The sizes of what a rule gets and gives.
     *
     * @param rows those of a channel: the receive antennas, of one subcarrier after the other
     */
    record Shape(int rows, int antennas, int layers) {
        int channelFloats() {
            return 2 * rows * antennas;
        }

        int precoderFloats() {
            return 2 * antennas * layers;
        }
    }

    /** Matrices lie row by row, with real and imaginary parts in turn. The precoders hold zeros at first. */
    void choose(float[] channels, int count, float[] precoders, int offset);

    /** A rule that takes its channels one by one. */
    abstract class Single implements PrecoderRule {
        final Shape shape;

        Single(Shape shape) {
            this.shape = shape;
        }

        abstract void chooseOne(float[] channels, int from, float[] precoders, int to);

        @Override
        public final void choose(float[] channels, int count, float[] precoders, int offset) {
            for (int index = 0; index < count; index++) {
                chooseOne(channels, index * shape.channelFloats(), precoders, offset + index * shape.precoderFloats());
            }
        }
    }
}

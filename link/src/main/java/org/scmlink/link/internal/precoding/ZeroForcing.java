package org.scmlink.link.internal.precoding;

import org.scmlink.internal.linear.Cholesky;
import org.scmlink.internal.linear.Gram;

/** The pseudo-inverse {@code H†(H H†)⁻¹}, up to a factor. */
final class ZeroForcing extends PrecoderRule.Single {
    /** Keeps a singular channel finite, and lies below the rounding of any other. */
    private static final double LOAD = 1e-12;

    private final Cholesky cholesky;

    ZeroForcing(Shape shape) {
        super(shape);
        cholesky = new Cholesky(shape.rows());
    }

    @Override
    void chooseOne(float[] channels, int from, float[] precoders, int to) {
        int size = shape.rows();
        double[] inverse = cholesky.matrix;
        Gram.ofRows(channels, from, size, shape.antennas(), inverse);
        double trace = Float.MIN_NORMAL;
        for (int row = 0; row < size; row++) {
            trace += inverse[cholesky.at(row, row)];
        }
        for (int row = 0; row < size; row++) {
            inverse[cholesky.at(row, row)] += LOAD * trace;
        }
        cholesky.invert();
        double scale = Math.sqrt(trace);
        for (int entry = 0; entry < shape.antennas() * size; entry++) {
            double re = 0;
            double im = 0;
            for (int row = 0; row < size; row++) {
                int h = from + 2 * (row * shape.antennas() + entry / size);
                int at = cholesky.at(row, entry % size);
                re += channels[h] * inverse[at] + channels[h + 1] * inverse[at + 1];
                im += channels[h] * inverse[at + 1] - channels[h + 1] * inverse[at];
            }
            precoders[to + 2 * entry] = (float) (scale * re);
            precoders[to + 2 * entry + 1] = (float) (scale * im);
        }
    }
}

package org.scmlink.link.internal.precoding;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.linear.Gram;
import org.scmlink.internal.linear.HermitianEigen;

/** Sends each layer on an eigenvector of {@code H†H}, the strongest first. Each starts with a real entry that is not negative. */
final class Eigenbeams extends PrecoderRule.Single {
    /** A weaker mode than this, against the strongest, cannot be found through {@code H H†}. */
    private static final double LEAST_SHARE = 1e-9;

    private final HermitianEigen ofColumns;

    /** Null unless it is the smaller problem. */
    private final @Nullable HermitianEigen ofRows;

    private final double[] beam;

    Eigenbeams(Shape shape) {
        super(shape);
        ofColumns = new HermitianEigen(shape.antennas());
        ofRows = shape.rows() < shape.antennas() ? new HermitianEigen(shape.rows()) : null;
        beam = new double[2 * shape.antennas()];
    }

    @Override
    void chooseOne(float[] channels, int from, float[] precoders, int to) {
        if (ofRows != null) {
            Gram.ofRows(channels, from, shape.rows(), shape.antennas(), ofRows.matrix);
            ofRows.decompose();
            if (ofRows.value(shape.layers() - 1) > LEAST_SHARE * ofRows.value(0)) {
                for (int layer = 0; layer < shape.layers(); layer++) {
                    project(channels, from, ofRows, layer);
                    write(precoders, to + 2 * layer);
                }
                return;
            }
        }
        Gram.ofColumns(channels, from, shape.rows(), shape.antennas(), ofColumns.matrix);
        ofColumns.decompose();
        for (int layer = 0; layer < shape.layers(); layer++) {
            for (int antenna = 0; antenna < shape.antennas(); antenna++) {
                beam[2 * antenna] = ofColumns.vectorRe(layer, antenna);
                beam[2 * antenna + 1] = ofColumns.vectorIm(layer, antenna);
            }
            write(precoders, to + 2 * layer);
        }
    }

    /** {@code H†u / √λ}. */
    private void project(float[] channels, int from, HermitianEigen modes, int layer) {
        Arrays.fill(beam, 0);
        double scale = 1 / Math.sqrt(modes.value(layer));
        for (int row = 0, at = from; row < shape.rows(); row++) {
            double re = scale * modes.vectorRe(layer, row);
            double im = scale * modes.vectorIm(layer, row);
            for (int part = 0; part < beam.length; part += 2, at += 2) {
                beam[part] += channels[at] * re + channels[at + 1] * im;
                beam[part + 1] += channels[at] * im - channels[at + 1] * re;
            }
        }
    }

    private void write(float[] precoders, int to) {
        double first = Math.sqrt(beam[0] * beam[0] + beam[1] * beam[1]);
        double re = first > 0 ? beam[0] / first : 1;
        double im = first > 0 ? -beam[1] / first : 0;
        for (int part = 0, at = to; part < beam.length; part += 2, at += 2 * shape.layers()) {
            precoders[at] = (float) (beam[part] * re - beam[part + 1] * im);
            precoders[at + 1] = (float) (beam[part] * im + beam[part + 1] * re);
        }
    }
}

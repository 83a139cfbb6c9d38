package org.scmlink.link.internal.precoding;

import java.util.Arrays;

/** Selects the antennas whose columns of H are strongest, in their own order. */
final class NormSelection extends PrecoderRule.Single {
    private final double[] powers;

    NormSelection(Shape shape) {
        super(shape);
        powers = new double[shape.antennas()];
    }

    @Override
    void chooseOne(float[] channels, int from, float[] precoders, int to) {
        Arrays.fill(powers, 0);
        for (int row = 0, at = from; row < shape.rows(); row++) {
            for (int antenna = 0; antenna < powers.length; antenna++, at += 2) {
                powers[antenna] += (double) channels[at] * channels[at] + (double) channels[at + 1] * channels[at + 1];
            }
        }
        for (int antenna = 0, layer = 0; antenna < powers.length && layer < shape.layers(); antenna++) {
            int stronger = 0;
            for (int other = 0; other < powers.length; other++) {
                stronger += powers[other] > powers[antenna] || (powers[other] == powers[antenna] && other < antenna)
                        ? 1
                        : 0;
            }
            if (stronger < shape.layers()) {
                precoders[to + 2 * (antenna * shape.layers() + layer++)] = 1;
            }
        }
    }
}

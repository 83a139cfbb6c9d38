package org.scmlink.channel.internal.paths;

import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;

/** Lagrange's interpolation between {@link DopplerKnots}, for the uses of a tile. */
abstract class KnotKernels {
    /** The knots that a tile needs if it passes at most one. */
    static final int SHORT_SPAN = DopplerKnots.NEIGHBOURS + 1;

    static final double[] DENOMINATORS = {-5040, 720, -240, 144, -144, 240, -720, 5040};

    static KnotKernels of(Kernel choice) {
        return Kernels.useVector(choice) ? new VectorKnotKernels() : new ScalarKnotKernels();
    }

    /** Writes the weights of eight knots, for a moment so far between the middle two. */
    static void weigh(double fraction, float[] out, int at, int stride) {
        double a = fraction + (DopplerKnots.NEIGHBOURS - 2) / 2.0;
        double b = a - 1;
        double c = a - 2;
        double d = a - 3;
        double e = a - 4;
        double f = a - 5;
        double g = a - 6;
        double h = a - 7;
        // Written out, so that the products share their starts. Their order is part of every released result.
        out[at] = (float) (b * c * d * e * f * g * h / DENOMINATORS[0]);
        out[at + stride] = (float) (a * c * d * e * f * g * h / DENOMINATORS[1]);
        out[at + 2 * stride] = (float) (a * b * d * e * f * g * h / DENOMINATORS[2]);
        out[at + 3 * stride] = (float) (a * b * c * e * f * g * h / DENOMINATORS[3]);
        out[at + 4 * stride] = (float) (a * b * c * d * f * g * h / DENOMINATORS[4]);
        out[at + 5 * stride] = (float) (a * b * c * d * e * g * h / DENOMINATORS[5]);
        out[at + 6 * stride] = (float) (a * b * c * d * e * f * h / DENOMINATORS[6]);
        out[at + 7 * stride] = (float) (a * b * c * d * e * f * g / DENOMINATORS[7]);
    }

    /** Writes the first eight rows, with the weights for one moment in each lane. */
    abstract void weighTile(double[] fractions, float[] weights);

    /** For each row of {@code knots}, writes the sum of its first {@link #SHORT_SPAN} values, each times its row of weights. */
    abstract void interpolate(float[] knots, float[] weights, float[] out, int to);
}

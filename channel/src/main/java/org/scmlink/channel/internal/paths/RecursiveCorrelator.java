package org.scmlink.channel.internal.paths;

import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.signal.ChannelKernels;

/**
 * Correlates Gaussian entries of mean zero, and adds the mean. Their distribution is fixed by the covariance, and
 * exponential correlation is a first-order recursion along each axis, so an entry costs O(1).
 */
final class RecursiveCorrelator implements Correlator {
    private final ChannelKernels kernels;
    private final int rx;
    private final float rho;
    private final float tau;
    private final float[] terms;

    RecursiveCorrelator(ChannelKernels kernels, ChannelSettings channel, ChannelMoments moments) {
        this.kernels = kernels;
        rx = channel.rxAntennas();
        rho = (float) channel.correlation().rx().coefficient();
        tau = (float) channel.correlation().tx().coefficient();
        terms = new float[3 * rx * moments.tx().size()];
        for (int m = 0, term = 0; m < moments.tx().size(); m++) {
            // The recursion carries the previous column's mean over, so only the rest is added.
            double newMean = moments.txShape(m) - (m == 0 ? 0 : tau * moments.txShape(m - 1));
            for (int n = 0; n < rx; n++) {
                terms[term++] = (float) (freshShare(n, rho) * freshShare(m, tau));
                terms[term++] = (float) (moments.meanRe() * moments.rxShape(n) * newMean);
                terms[term++] = (float) (moments.meanIm() * moments.rxShape(n) * newMean);
            }
        }
    }

    private static double freshShare(int antenna, double coefficient) {
        return antenna == 0 ? 1 : Math.sqrt(1 - coefficient * coefficient);
    }

    @Override
    public void correlate(float[] h, int offset) {
        kernels.recurse(h, offset, terms, rx, rho, tau);
    }
}

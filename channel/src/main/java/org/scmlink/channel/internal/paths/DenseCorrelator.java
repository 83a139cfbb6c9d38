package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Eigenmodes;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.tile.Tiles;

/** {@code F^½ W G^½} with the symmetric roots, for entries of any distribution and any real correlation. */
final class DenseCorrelator implements Correlator {
    private final ChannelKernels kernels;
    private final int rx;
    private final int tx;
    private final float[] rxRoot;
    private final float[] txRoot;
    private final float[] half;

    /** For each row, the mean that Gaussian entries lack, or what undoes the correlation of the mean that others bring. */
    private final float[] meanCorrections;

    DenseCorrelator(ChannelKernels kernels, ChannelSettings channel, ChannelMoments moments) {
        this.kernels = kernels;
        rx = moments.rx().size();
        tx = moments.tx().size();
        rxRoot = root(moments.rx());
        txRoot = root(moments.tx());
        half = Tiles.allocate(tx * rx, TILE);
        boolean bringsMean = !channel.fading().isGaussian();
        meanCorrections = new float[bringsMean && channel.correlation().correlateMean() ? 0 : 2 * tx * rx];
        double[] rxSums = moments.rx().rootRowSums();
        double[] txSums = moments.tx().rootRowSums();
        for (int row = 0; row < meanCorrections.length; row++) {
            double mean = row % 2 == 0 ? moments.meanRe() : moments.meanIm();
            meanCorrections[row] = (float) (mean
                    * (moments.rxShape(row / 2 % rx) * moments.txShape(row / 2 / rx)
                            - (bringsMean ? rxSums[row / 2 % rx] * txSums[row / 2 / rx] : 0)));
        }
    }

    private static float[] root(Eigenmodes correlation) {
        int size = correlation.size();
        float[] root = new float[size * size];
        for (int entry = 0; entry < root.length; entry++) {
            root[entry] = (float) correlation.root(entry / size, entry % size);
        }
        return root;
    }

    @Override
    public void correlate(float[] h, int offset) {
        int column = rx * Tiles.STREAM;
        for (int m = 0; m < tx; m++) {
            for (int row = 0; row < column; row += TILE) {
                kernels.mix(txRoot, m * tx, tx, h, offset + row, column, half, Tiles.at(m * column + row));
            }
        }
        for (int start = 0; start < tx * column; start += column) {
            for (int row = 0; row < column; row += TILE) {
                kernels.mix(
                        rxRoot,
                        row / Tiles.STREAM * rx,
                        rx,
                        half,
                        Tiles.at(start + row % Tiles.STREAM),
                        Tiles.STREAM,
                        h,
                        offset + start + row);
            }
        }
        kernels.addConstants(meanCorrections, h, offset);
    }
}

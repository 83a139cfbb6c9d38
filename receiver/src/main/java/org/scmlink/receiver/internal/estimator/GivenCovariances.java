package org.scmlink.receiver.internal.estimator;

import java.util.Arrays;
import org.scmlink.internal.linear.Cholesky;
import org.scmlink.internal.tile.FadingBlocks;

/** White noise, plus {@code g g†} of each interferer whose g comes with the given estimate. */
public final class GivenCovariances implements Covariances {
    private final int rx;
    private final int interferers;
    private final long blockUses;
    private final double whiteVariance;
    private long firstUse;
    private float[] gains = {};

    public GivenCovariances(int rx, int interferers, long blockUses, double whiteVariance) {
        this.rx = rx;
        this.interferers = interferers;
        this.blockUses = blockUses;
        this.whiteVariance = whiteVariance;
    }

    @Override
    public void prepare(long first, int uses, float[] received, float[] given) {
        firstUse = first;
        gains = given;
    }

    @Override
    public int group(int use) {
        return blockUses == 1 ? use : FadingBlocks.count(blockUses, firstUse, use + 1) - 1;
    }

    @Override
    public void write(int group, Cholesky into) {
        Arrays.fill(into.matrix, 0);
        for (int n = 0; n < rx; n++) {
            into.matrix[into.at(n, n)] = whiteVariance;
        }
        for (int number = 0; number < interferers; number++) {
            Covariances.addOuter(gains, 2 * rx * (group * interferers + number), rx, into.matrix, 0);
        }
    }
}

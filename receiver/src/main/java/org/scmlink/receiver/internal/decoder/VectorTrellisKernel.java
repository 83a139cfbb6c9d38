package org.scmlink.receiver.internal.decoder;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.INTS;
import static org.scmlink.internal.kernel.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

final class VectorTrellisKernel implements TrellisKernel {
    private static final float[] FIRST = TrellisKernel.signs(0);
    private static final float[] SECOND = TrellisKernel.signs(1);

    /** Each doubles the lanes of one half of a vector, which lines predecessors up with their two successors. */
    private static final VectorShuffle<Float> FRONT = VectorShuffle.fromOp(FLOATS, lane -> lane / 2);

    private static final VectorShuffle<Float> BACK = VectorShuffle.fromOp(FLOATS, lane -> (WIDTH + lane) / 2);

    @Override
    public void step(float firstLlr, float secondLlr, float[] costs, float[] next, int[] survivors, int offset) {
        for (int state = 0; state < STATES; state += WIDTH) {
            int from = (state / 2) & -WIDTH;
            FloatVector lower = FloatVector.fromArray(FLOATS, costs, from);
            FloatVector upper = FloatVector.fromArray(FLOATS, costs, from + STATES / 2);
            VectorShuffle<Float> half = (state & WIDTH) == 0 ? FRONT : BACK;
            FloatVector branch = FloatVector.fromArray(FLOATS, FIRST, state)
                    .mul(firstLlr)
                    .add(FloatVector.fromArray(FLOATS, SECOND, state).mul(secondLlr));
            lower = lower.rearrange(half).add(branch);
            upper = upper.rearrange(half).sub(branch);
            lower.blend(upper, upper.lt(lower)).intoArray(next, state);
            IntVector upperWins = upper.sub(lower).reinterpretAsInts().lanewise(LSHR, 31);
            IntVector.fromArray(INTS, survivors, offset + state)
                    .lanewise(LSHL, 1)
                    .or(upperWins)
                    .intoArray(survivors, offset + state);
        }
    }
}

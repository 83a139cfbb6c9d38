package org.scmlink.receiver.internal.decoder;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.INTS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

final class VectorTrellisKernel extends TrellisKernel {
    private static final int HALF = BUTTERFLIES * WIDTH;

    VectorTrellisKernel() {
        super(WIDTH);
    }

    @Override
    void advance(int[] llrs, int[] survivors, int at) {
        for (int step = 0, row = at; step != BLOCK; step++, row += 2 * WIDTH) {
            IntVector first = IntVector.fromArray(INTS, llrs, row);
            IntVector second = IntVector.fromArray(INTS, llrs, row + WIDTH);
            IntVector sum = first.add(second);
            IntVector.zero(INTS).sub(sum).intoArray(branches, ORIGIN);
            second.sub(first).intoArray(branches, ORIGIN + WIDTH);
            first.sub(second).intoArray(branches, ORIGIN + 2 * WIDTH);
            sum.intoArray(branches, ORIGIN + 3 * WIDTH);
            int from = ORIGIN + (step & 1) * 2 * HALF;
            int to = ORIGIN + (~step & 1) * 2 * HALF;
            IntVector even = IntVector.zero(INTS);
            IntVector odd = even;
            for (int j = 0; j < BUTTERFLIES; j++, from += WIDTH, to += 2 * WIDTH) {
                IntVector branch = IntVector.fromArray(INTS, branches, branchOf[j]);
                IntVector lower = IntVector.fromArray(INTS, costs, from);
                IntVector upper = IntVector.fromArray(INTS, costs, from + HALF);
                IntVector stays = lower.add(branch);
                IntVector crosses = upper.sub(branch);
                stays.min(crosses).intoArray(costs, to);
                even = even.add(even).add(crosses.sub(stays).lanewise(LSHR, 31));
                stays = lower.sub(branch);
                crosses = upper.add(branch);
                stays.min(crosses).intoArray(costs, to + WIDTH);
                odd = odd.add(odd).add(crosses.sub(stays).lanewise(LSHR, 31));
            }
            even.intoArray(survivors, row);
            odd.intoArray(survivors, row + WIDTH);
        }
        IntVector base = IntVector.fromArray(INTS, costs, ORIGIN);
        for (int state = ORIGIN; state != ORIGIN + 2 * HALF; state += WIDTH) {
            IntVector.fromArray(INTS, costs, state).sub(base).intoArray(costs, state);
        }
    }

    @Override
    void traceBack(int[] survivors, int at, int[] bits, int to) {
        IntVector state = IntVector.fromArray(INTS, states, 0);
        IntVector word = IntVector.zero(INTS);
        for (int row = at + 2 * (BLOCK - 1) * WIDTH; row != at - 2 * WIDTH; row -= 2 * WIDTH) {
            IntVector newest = state.lanewise(LSHL, 31);
            word = word.lanewise(LSHR, 1).or(newest);
            state = state.lanewise(LSHR, 1);
            IntVector even = IntVector.fromArray(INTS, survivors, row);
            IntVector won = even.lanewise(
                    XOR,
                    even.lanewise(XOR, IntVector.fromArray(INTS, survivors, row + WIDTH))
                            .and(newest.lanewise(ASHR, 31)));
            state = state.or(won.lanewise(LSHL, state).lanewise(ASHR, 31).and(BUTTERFLIES));
        }
        state.intoArray(states, 0);
        word.intoArray(bits, to);
    }

    @Override
    float largest(float[] llrs, int count) {
        IntVector most = IntVector.zero(INTS);
        int whole = count - count % WIDTH;
        for (int at = 0; at != whole; at += WIDTH) {
            most = most.max(FloatVector.fromArray(FLOATS, llrs, at).abs().reinterpretAsInts());
        }
        float largest = Float.intBitsToFloat(most.reduceLanes(MAX));
        for (int at = whole; at < count; at++) {
            largest = Math.max(largest, Math.abs(llrs[at]));
        }
        return largest;
    }
}

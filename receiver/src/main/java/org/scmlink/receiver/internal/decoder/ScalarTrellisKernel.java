package org.scmlink.receiver.internal.decoder;

import static org.scmlink.internal.tile.Tiles.ORIGIN;

final class ScalarTrellisKernel extends TrellisKernel {
    ScalarTrellisKernel() {
        super(1);
    }

    @Override
    void advance(int[] llrs, int[] survivors, int at) {
        for (int step = 0, row = at; step < BLOCK; step++, row += 2) {
            for (int outputs = 0; outputs < 4; outputs++) {
                branches[ORIGIN + outputs] =
                        (outputs < 2 ? -llrs[row] : llrs[row]) + (outputs % 2 == 0 ? -llrs[row + 1] : llrs[row + 1]);
            }
            int from = ORIGIN + step % 2 * STATES;
            int to = ORIGIN + (step + 1) % 2 * STATES;
            int even = 0;
            int odd = 0;
            for (int j = 0; j < BUTTERFLIES; j++) {
                int branch = branches[branchOf[j]];
                int lower = costs[from + j];
                int upper = costs[from + j + BUTTERFLIES];
                costs[to + 2 * j] = Math.min(lower + branch, upper - branch);
                costs[to + 2 * j + 1] = Math.min(lower - branch, upper + branch);
                even = 2 * even + ((upper - lower - 2 * branch) >>> 31);
                odd = 2 * odd + ((upper - lower + 2 * branch) >>> 31);
            }
            survivors[row] = even;
            survivors[row + 1] = odd;
        }
        for (int state = STATES - 1; state >= 0; state--) {
            costs[ORIGIN + state] -= costs[ORIGIN];
        }
    }

    @Override
    void traceBack(int[] survivors, int at, int[] bits, int to) {
        int state = states[0];
        int word = 0;
        for (int row = at + 2 * (BLOCK - 1); row >= at; row -= 2) {
            word = (word >>> 1) | (state << 31);
            state = (state >>> 1) | ((survivors[row + (state & 1)] << (state >>> 1)) < 0 ? BUTTERFLIES : 0);
        }
        states[0] = state;
        bits[to] = word;
    }

    @Override
    float largest(float[] llrs, int count) {
        float largest = 0;
        for (int at = 0; at < count; at++) {
            largest = Math.max(largest, Math.abs(llrs[at]));
        }
        return largest;
    }
}

package org.scmlink.receiver.internal.decoder;

final class ScalarTrellisKernel implements TrellisKernel {
    private static final float[] FIRST = TrellisKernel.signs(0);
    private static final float[] SECOND = TrellisKernel.signs(1);

    @Override
    public void step(float firstLlr, float secondLlr, float[] costs, float[] next, int[] survivors, int offset) {
        for (int state = 0; state < STATES; state++) {
            float branch = FIRST[state] * firstLlr + SECOND[state] * secondLlr;
            float lower = costs[state / 2] + branch;
            float upper = costs[state / 2 + STATES / 2] - branch;
            int upperWins = Float.floatToRawIntBits(upper - lower) >>> 31;
            next[state] = Math.min(lower, upper);
            survivors[offset + state] = (survivors[offset + state] << 1) | upperWins;
        }
    }
}

package org.scmlink.receiver.internal.decoder;

final class ScalarLayerKernels extends LayerKernels {
    ScalarLayerKernels(int lanes, int columns, int edges, int mostDegree) {
        super(lanes, columns, edges, mostDegree);
    }

    private static int combine(int a, int b) {
        int correction = Math.min(KNEE, a + b) - Math.min(KNEE, Math.abs(a - b));
        return Math.min(a, b) - ((correction + 1) >> 2);
    }

    @Override
    void gather(int[] from, int edges, int own, int firstMessage) {
        for (int lane = 0; lane < lanes; lane++) {
            int signs = beliefs[own + lane];
            int least = Math.min(Math.abs(signs), SURE);
            int rest = SURE;
            for (int edge = 0, at = lane; edge < edges; edge++, at += padded) {
                int input = beliefs[from[edge] + lane] - messages[firstMessage + at];
                int size = Math.min(Math.abs(input), SURE);
                inputs[at] = (byte) input;
                signs ^= input;
                rest = Math.max(least, size) == SURE ? rest : combine(rest, Math.max(least, size));
                least = Math.min(least, size);
            }
            weakest[lane] = (byte) least;
            others[lane] = (byte) rest;
            parity[lane] = (byte) signs;
        }
    }

    @Override
    void scatter(int[] to, int edges, int firstMessage) {
        for (int lane = 0; lane < lanes; lane++) {
            int toWeakest = Math.min(others[lane], MESSAGE_LIMIT);
            int toOthers = Math.min(combine(others[lane], weakest[lane]), MESSAGE_LIMIT);
            for (int edge = 0, at = lane; edge < edges; edge++, at += padded) {
                int input = inputs[at];
                int size = Math.abs(input) == weakest[lane] ? toWeakest : toOthers;
                int belief = Math.max(
                        -BELIEF_LIMIT, Math.min(BELIEF_LIMIT, input + ((input ^ parity[lane]) < 0 ? -size : size)));
                messages[firstMessage + at] = (byte) (belief - input);
                beliefs[to[edge] + lane] = (byte) belief;
                beliefs[to[edge] + lanes + lane] = (byte) belief;
            }
        }
    }

    @Override
    void check(int[] from, int edges, int own) {
        for (int lane = 0; lane < lanes; lane++) {
            int signs = beliefs[own + lane];
            int least = BELIEF_LIMIT;
            for (int edge = 0; edge < edges; edge++) {
                signs ^= beliefs[from[edge] + lane];
                least = Math.min(least, Math.abs(beliefs[from[edge] + lane]));
            }
            failures[lane] |= (byte) (least <= (signs < 0 ? Math.abs(beliefs[own + lane]) : 0) ? 1 : 0);
        }
    }

    @Override
    void quantise(float[] llrs, int from, int count, int[] steps) {
        for (int i = 0; i < count; i++) {
            steps[i] = quantise(llrs[from + i]);
        }
    }
}

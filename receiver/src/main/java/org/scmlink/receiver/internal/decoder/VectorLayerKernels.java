package org.scmlink.receiver.internal.decoder;

import static org.scmlink.internal.kernel.Species.BYTES;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.WIDTH;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The Vector API twin of {@link ScalarLayerKernels}. x86 cannot shift bytes, so they are shifted as ints and masked. */
final class VectorLayerKernels extends LayerKernels {
    private static final int STEP = BYTES.length();
    private static final int LOW_SIX_BITS = 0x3f3f3f3f;
    private static final byte ZERO = 0;
    private static final byte ONE = 1;

    VectorLayerKernels(int lanes, int columns, int edges, int mostDegree) {
        super(lanes, columns, edges, mostDegree);
    }

    @Override
    void gather(int[] from, int edges, int own, int firstMessage) {

        for (int lane = 0; lane < lanes; lane += STEP) {
            ByteVector signs = ByteVector.fromArray(BYTES, beliefs, own + lane);
            ByteVector least = signs.abs().min(SURE);
            ByteVector rest = ByteVector.broadcast(BYTES, SURE);
            for (int edge = 0, at = lane; edge < edges; edge++, at += padded) {
                ByteVector input = ByteVector.fromArray(BYTES, beliefs, from[edge] + lane)
                        .sub(ByteVector.fromArray(BYTES, messages, firstMessage + at));
                ByteVector size = input.abs().min(SURE);
                input.intoArray(inputs, FIRST + at);
                signs = signs.lanewise(VectorOperators.XOR, input);
                ByteVector next = least.max(size);
                // Each edge waits for the last one's result, so all that can be is done beside that chain.
                ByteVector far = next.blend((byte) (SURE + KNEE), next.eq(SURE));
                ByteVector correction = rest.add(next.add(ONE))
                        .min((byte) (KNEE + 1))
                        .sub(rest.sub(far).abs().min(KNEE))
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.LSHR, 2)
                        .and(LOW_SIX_BITS)
                        .reinterpretAsBytes();
                rest = rest.min(next).sub(correction);
                least = least.min(size);
            }
            least.intoArray(weakest, lane);
            rest.intoArray(others, lane);
            signs.intoArray(parity, lane);
        }
    }

    @Override
    void scatter(int[] to, int edges, int firstMessage) {

        ByteVector highest = ByteVector.broadcast(BYTES, BELIEF_LIMIT);
        ByteVector lowest = ByteVector.broadcast(BYTES, (byte) -BELIEF_LIMIT);
        // Downwards, so that the start of a column's second copy overwrites what spills over from its first.
        for (int lane = (lanes - 1) / STEP * STEP; lane >= 0; lane -= STEP) {
            ByteVector least = ByteVector.fromArray(BYTES, weakest, lane);
            ByteVector rest = ByteVector.fromArray(BYTES, others, lane);
            ByteVector signs = ByteVector.fromArray(BYTES, parity, lane);
            ByteVector correction = rest.add(least)
                    .min(KNEE)
                    .sub(rest.sub(least).abs().min(KNEE))
                    .add(ONE)
                    .reinterpretAsInts()
                    .lanewise(VectorOperators.LSHR, 2)
                    .and(LOW_SIX_BITS)
                    .reinterpretAsBytes();
            ByteVector toWeakest = rest.min(MESSAGE_LIMIT);
            ByteVector toOthers = rest.min(least).sub(correction).min(MESSAGE_LIMIT);
            for (int edge = 0, at = lane; edge < edges; edge++, at += padded) {
                ByteVector input = ByteVector.fromArray(BYTES, inputs, FIRST + at);
                ByteVector size = toOthers.blend(toWeakest, input.abs().eq(least));
                ByteVector message = size.blend(
                        size.neg(), input.lanewise(VectorOperators.XOR, signs).lt(ZERO));
                ByteVector belief =
                        input.min(highest.sub(message)).max(lowest.sub(message)).add(message);
                belief.sub(input).intoArray(messages, firstMessage + at);
                belief.intoArray(beliefs, to[edge] + lane);
                belief.intoArray(beliefs, to[edge] + lanes + lane);
            }
        }
    }

    @Override
    void check(int[] from, int edges, int own) {
        for (int lane = 0; lane < lanes; lane += STEP) {
            ByteVector channel = ByteVector.fromArray(BYTES, beliefs, own + lane);
            ByteVector signs = channel;
            ByteVector least = ByteVector.broadcast(BYTES, BELIEF_LIMIT);
            for (int edge = 0; edge < edges; edge++) {
                ByteVector belief = ByteVector.fromArray(BYTES, beliefs, from[edge] + lane);
                signs = signs.lanewise(VectorOperators.XOR, belief);
                least = least.min(belief.abs());
            }
            ByteVector needed = ByteVector.zero(BYTES).blend(channel.abs(), signs.lt(ZERO));
            ByteVector.fromArray(BYTES, failures, lane)
                    .blend(ONE, least.compare(VectorOperators.LE, needed))
                    .intoArray(failures, lane);
        }
    }

    @Override
    void quantise(float[] llrs, int from, int count, int[] steps) {
        int i = 0;
        for (; i + WIDTH <= count; i += WIDTH) {
            FloatVector.fromArray(FLOATS, llrs, from + i)
                    .mul(STEPS_PER_LLR)
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .sub(Float.floatToRawIntBits(ROUNDER))
                    .max(-CHANNEL_LIMIT)
                    .min(CHANNEL_LIMIT)
                    .intoArray(steps, i);
        }
        for (; i < count; i++) {
            steps[i] = quantise(llrs[from + i]);
        }
    }
}

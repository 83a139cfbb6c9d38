package org.scmlink.transmitter.internal.encoder;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.Interleaver;
import org.scmlink.internal.tile.Labels;

/** Encodes, punctures and interleaves one terminated word. Not thread-safe. */
public final class ConvolutionalEncoder implements Encoder {
    /** For the low ten bits of a register, both outputs of its last four steps, as the bytes of a long. */
    private static final long[] OUTPUTS = LongStream.range(0, 1 << (ConvolutionalCode.TAIL_BITS + 4))
            .map(register -> IntStream.range(0, 8)
                    .mapToLong(output ->
                            (long) ConvolutionalCode.output((int) register >>> (3 - output / 2), output % 2)
                                    << (Byte.SIZE * (7 - output)))
                    .sum())
            .toArray();

    private final ConvolutionalCode fec;
    private final Interleaver interleaver;

    /** One output of the rate 1/2 code a byte. */
    private final byte[] outputs;

    public ConvolutionalEncoder(ConvolutionalCode fec, int mostBytes) {
        this.fec = fec;
        interleaver = new Interleaver(fec, mostBytes * Byte.SIZE);
        outputs = new byte[2 * Byte.SIZE * (mostBytes + 2)];
    }

    @Override
    public void encode(byte[] coded, int bits) {
        int register = 0;
        for (int position = 0; position < bits + ConvolutionalCode.TAIL_BITS; position += Byte.SIZE) {
            int eight = position >= bits
                    ? 0
                    : coded[position >>> 3] & (0xff00 >>> Math.min(Byte.SIZE, bits - position)) & 0xff;
            register = (register << Byte.SIZE) | eight;
            Labels.setWord(outputs, 2 * position, OUTPUTS[(register >>> 4) & (OUTPUTS.length - 1)]);
            Labels.setWord(outputs, 2 * position + Long.BYTES, OUTPUTS[register & (OUTPUTS.length - 1)]);
        }
        int[] order = interleaver.outputs(bits);
        for (int position = 0, length = fec.codedBits(bits), count; position < length; position += count) {
            count = Math.min(Labels.MOST_AT_ONCE, length - position);
            long sent = 0;
            for (int i = position; i < position + count; i++) {
                sent = 2 * sent + outputs[order[i]];
            }
            Labels.put(coded, position, sent, count);
        }
    }
}

package org.scmlink.transmitter.internal.encoder;

import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.Interleaver;
import org.scmlink.internal.tile.Labels;

/** Encodes, punctures and interleaves one terminated word. Not thread-safe. */
public final class ConvolutionalEncoder implements Encoder {
    private final ConvolutionalCode fec;
    private final byte[] information;
    private final Interleaver interleaver = new Interleaver();

    public ConvolutionalEncoder(ConvolutionalCode fec, int mostBytes) {
        this.fec = fec;
        information = new byte[mostBytes];
    }

    @Override
    public void encode(byte[] coded, int bits) {
        System.arraycopy(coded, 0, information, 0, Labels.bytes(bits));
        interleaver.restart(fec.codedBits(bits));
        int register = 0;
        int phase = 0;
        for (int position = 0; bits > 0 && position < bits + ConvolutionalCode.TAIL_BITS; position++) {
            register = (register << 1) | (position < bits ? Labels.bit(information, position) : 0);
            for (int which = 0; which < 2; which++) {
                if (fec.keeps(phase + which)) {
                    int target = interleaver.next();
                    Labels.flipBit(
                            coded, target, Labels.bit(coded, target) ^ ConvolutionalCode.output(register, which));
                }
            }
            phase = phase + 2 == fec.period() ? 0 : phase + 2;
        }
    }
}

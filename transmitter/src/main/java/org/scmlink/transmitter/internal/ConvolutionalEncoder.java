package org.scmlink.transmitter.internal;

import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.coding.Interleaver;
import org.scmlink.internal.signal.Labels;

/** Encodes, punctures and interleaves one terminated word. Not thread-safe. */
public final class ConvolutionalEncoder {
    private final Fec fec;
    private final Interleaver interleaver = new Interleaver();

    public ConvolutionalEncoder(Fec fec) {
        this.fec = fec;
    }

    /** Overwrites the first {@link Fec#codedBits} bits of {@code coded}, and leaves the rest. */
    public void encode(byte[] information, int bits, byte[] coded) {
        interleaver.restart(fec.codedBits(bits));
        int register = 0;
        int phase = 0;
        for (int position = 0; bits > 0 && position < bits + Fec.TAIL_BITS; position++) {
            register = (register << 1) | (position < bits ? Labels.bit(information, position) : 0);
            for (int which = 0; which < 2; which++) {
                if (fec.keeps(phase + which)) {
                    int target = interleaver.next();
                    Labels.flipBit(coded, target, Labels.bit(coded, target) ^ Fec.output(register, which));
                }
            }
            phase = phase + 2 == fec.period() ? 0 : phase + 2;
        }
    }
}

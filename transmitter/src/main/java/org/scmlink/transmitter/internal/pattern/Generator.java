package org.scmlink.transmitter.internal.pattern;

import java.util.Arrays;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.random.Purpose;

/** An endless byte stream that can be read at any offset. */
public interface Generator {
    /** Fills {@code out}, which needs {@link Labels#SLACK}, with the bytes from an offset on. */
    void fill(long offset, byte[] out, int length);

    static Generator random(long seed) {
        Scrambler stream = new Scrambler(seed, Purpose.SOURCE);
        return (offset, out, length) -> {
            Arrays.fill(out, 0, length, (byte) 0);
            stream.apply(out, length, offset);
        };
    }
}

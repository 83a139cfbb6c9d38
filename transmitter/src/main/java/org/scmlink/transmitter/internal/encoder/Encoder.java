package org.scmlink.transmitter.internal.encoder;

import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.code.PlainCode;
import org.scmlink.internal.frame.FrameLayout;

/** Turns a frame's payload into its bits on air. Not thread-safe. */
public interface Encoder {
    /**
     * Works in place. The array starts with the payload and goes on with padding, up to the frame's last label bit; the
     * first {@link Code#codedBits} bits are overwritten.
     */
    void encode(byte[] bits, int payloadBits);

    /** Sends a redundancy version of a code that has several. */
    default void encode(byte[] bits, int payloadBits, int version) {
        if (version != 0) {
            throw new IllegalArgumentException("this code has no redundancy version " + version);
        }
        encode(bits, payloadBits);
    }

    static Encoder of(FrameLayout layout) {
        return layout.code().match(new Code.Cases<>() {
            @Override
            public Encoder plain(PlainCode code) {
                return code::encode;
            }

            @Override
            public Encoder convolutional(ConvolutionalCode code) {
                return new ConvolutionalEncoder(code, layout.fullPayloadBytes());
            }

            @Override
            public Encoder ldpc(LdpcCode code) {
                return new LdpcEncoder(code, layout.packedCapacity());
            }
        });
    }
}

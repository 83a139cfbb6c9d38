package org.scmlink.internal.code;

import java.util.Optional;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Terms;

/** The sizes of a forward error-correcting code, on which both ends must agree. Its {@code toString} describes it. */
public interface Code {
    /** One method for each family, so that the compiler lists the encoder and decoder that a new one needs. */
    interface Cases<T> {
        T plain(PlainCode code);

        T convolutional(ConvolutionalCode code);

        T ldpc(LdpcCode code);
    }

    <T> T match(Cases<T> cases);

    default String description(Terms terms) {
        return toString();
    }

    /** The share of information in the bits on air, as Eb/N0 counts it. */
    double rate();

    /** The bits on air for a payload. No payload needs none. */
    int codedBits(int informationBits);

    /** The largest payload that fits so many bits on air. */
    int informationBits(int codedBits);

    /** The payload bits in each code word of a frame that carries so many; 0 where there are no code words. */
    int wordBits(int informationBits);

    /** The bits on air of a code word whose length is the code's own, and not the frame's; 0 for other codes. */
    default int fixedWordBits() {
        return 0;
    }

    /** The key that sets the information bits of such a word. */
    default Optional<CountKey> wordSizeKey() {
        return Optional.empty();
    }

    /** The same code with a CRC in each word, if it can send any rate and several redundancy versions, as feedback needs. */
    default Optional<LdpcCode> withCrc(Crc24 crc) {
        return Optional.empty();
    }

    /** About the most payload bits that the decoder gets wrong at once. */
    default int burstBits() {
        return 16;
    }

    /** Whether the payload differs from the label bits, so that it has errors of its own. */
    default boolean hasWords() {
        return wordBits(1) > 0;
    }
}

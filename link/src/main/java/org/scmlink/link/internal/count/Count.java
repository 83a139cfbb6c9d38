package org.scmlink.link.internal.count;

/** Everything a receiver counts. Checkpoints store these by name, and the wire by position, so add new ones at the end. */
public enum Count {
    USES,
    FRAMES,
    PAYLOAD_BYTES,
    SPATIAL_BITS,
    SPATIAL_ERRORS,
    SYMBOL_BITS,
    SYMBOL_ERRORS,
    /** Labels, a partly filled last one included. */
    DECISIONS,
    WRONG_PATTERNS,
    WRONG_SYMBOLS_ON_RIGHT_PATTERN,
    WRONG_SYMBOLS_ON_WRONG_PATTERN,
    DECODED_BITS,
    DECODED_ERRORS,
    ESTIMATED_ENTRIES,
    PACKETS,
    PACKET_ERRORS,
    SINK_BYTES,
    CODE_WORDS,
    CODE_WORD_ERRORS,
    DECODER_ITERATIONS,
    /** Intact packets that the sink could not take. */
    PACKETS_UNDELIVERED,
    /** Tree searches that reached their limit. */
    SEARCHES_CUT,
    /** LLRs of a user's detector whose sign contradicts its own label. */
    OPPOSED_LLRS,
    /** Frames that a link in real time finished after their delivery time. */
    FRAMES_LATE
}

package org.scmlink.link.internal.path;

import org.scmlink.internal.code.Code;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;

/** Compares decisions with a frame's reference bits. */
final class ErrorCounter {

    private final FrameLayout layout;
    private final int width;
    private final int spatialWidth;
    private final Independence independence;
    private final long blockUses;
    private final double burstBits;

    ErrorCounter(FrameLayout layout, Independence independence) {
        this.layout = layout;
        width = layout.bitsPerLabel();
        spatialWidth = layout.alphabet().spatialBits();
        this.independence = independence;
        blockUses = independence.independentUses();
        // At worst, half the bits of a fade are wrong.
        burstBits = independence.fadeUses() / layout.alphabet().usesPerLabel() * width / 2;
    }

    void countLabels(FrameHeader header, byte[] sent, byte[] decided, Counts counts) {
        counts.rawClusters().widen(blockUses, burstBits);
        int bits = header.countedBits;
        int spatialBits = bits / width * spatialWidth + Math.min(bits % width, spatialWidth);
        counts.add(Count.SPATIAL_BITS, spatialBits);
        counts.add(Count.SYMBOL_BITS, bits - spatialBits);
        counts.add(Count.DECISIONS, (bits + width - 1) / width);
        // Errors are rare, so compare 64 bits at a time and look at single labels only where they differ.
        for (int position = 0; position < bits; ) {
            long wrong = (Labels.word(sent, position >>> 3) ^ Labels.word(decided, position >>> 3)) << (position & 7);
            if (wrong == 0) {
                position = (position & -8) + Long.SIZE;
                continue;
            }
            position += Long.numberOfLeadingZeros(wrong);
            if (position < bits) {
                int label = position / width;
                position = Math.min(bits, (label + 1) * width);
                int border = Math.min(position, label * width + spatialWidth);
                countLabel(
                        Labels.differences(sent, decided, label * width, border),
                        Labels.differences(sent, decided, border, position),
                        independence.place(header.firstUse + layout.useOfLabel(label)),
                        counts);
            }
        }
    }

    private static void countLabel(int spatial, int symbol, long use, Counts counts) {
        counts.add(Count.SPATIAL_ERRORS, spatial);
        counts.add(Count.SYMBOL_ERRORS, symbol);
        counts.add(Count.WRONG_PATTERNS, Integer.signum(spatial));
        counts.add(
                spatial == 0 ? Count.WRONG_SYMBOLS_ON_RIGHT_PATTERN : Count.WRONG_SYMBOLS_ON_WRONG_PATTERN,
                Integer.signum(symbol));
        counts.rawClusters().add(use, spatial + symbol);
    }

    /** Counts what FEC left wrong, if there is any FEC. */
    void countWords(FrameHeader header, byte[] sent, byte[] decoded, Counts counts) {
        Code code = layout.code();
        if (!code.hasWords()) {
            return;
        }
        int bits = header.payloadBytes * Byte.SIZE;
        int wordBits = code.wordBits(bits);
        int fullBits = layout.fullPayloadBytes() * Byte.SIZE;
        int wordUses = layout.frameUses() / ((fullBits - 1) / code.wordBits(fullBits) + 1);
        long independentUses = Math.max(blockUses, wordUses);
        counts.decodedClusters().widen(independentUses, Math.max(code.burstBits(), burstBits * code.rate()));
        counts.wordClusters().widen(independentUses, independence.fadeUses() / wordUses);
        counts.add(Count.DECODED_BITS, bits);
        for (int from = 0; from < bits; from += wordBits) {
            int errors = Labels.differences(sent, decoded, from, Math.min(bits, from + wordBits));
            counts.add(Count.CODE_WORDS, 1);
            if (errors > 0) {
                long use = independence.place(header.firstUse + (long) (from / wordBits) * wordUses);
                counts.add(Count.DECODED_ERRORS, errors);
                counts.add(Count.CODE_WORD_ERRORS, 1);
                counts.decodedClusters().add(use, errors);
                counts.wordClusters().add(use, 1);
            }
        }
    }
}

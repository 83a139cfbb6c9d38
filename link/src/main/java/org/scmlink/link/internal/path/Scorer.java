package org.scmlink.link.internal.path;

import org.scmlink.internal.code.Code;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.Sum;
import org.scmlink.link.internal.count.TransportBlockCounts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;

/** Compares what a receiver made of a frame with the frame's reference. */
public final class Scorer {
    private final FrameFormat format;
    private final Independence independence;

    public Scorer(FrameFormat format, Independence independence) {
        this.format = format;
        this.independence = independence;
    }

    /** Call it once the receiver has taken the frame. */
    public void score(Frame frame, FrameReceiver receiver, Counts counts) {
        FrameHeader header = frame.header;
        FrameLayout layout = format.layouts().get(header.mode);
        counts.add(Count.FRAMES, 1);
        counts.add(Count.USES, header.uses);
        receiver.countWork(header, counts);
        countLabels(layout, header, frame.reference.labels, receiver.labels(), counts);
        if (header.transmission == 0 && layout.code().hasWords()) {
            countWords(layout, header, frame.reference.payload, receiver.decoded(), counts);
        }
        if (format.feedback().isOn()) {
            countTransportBlock(header, receiver, counts.blocks());
        } else {
            counts.add(Count.PAYLOAD_BYTES, header.userBytes());
        }
        if (format.isEstimated()) {
            rateEstimate(frame, receiver, counts);
        }
    }

    /** At worst, half the bits of a fade are wrong. */
    private double burstBits(FrameLayout layout) {
        return independence.fadeUses() / layout.alphabet().usesPerLabel() * layout.bitsPerLabel() / 2;
    }

    private void countLabels(FrameLayout layout, FrameHeader header, byte[] sent, byte[] decided, Counts counts) {
        counts.rawClusters().widen(independence.independentUses(), burstBits(layout));
        int width = layout.bitsPerLabel();
        int spatialWidth = layout.alphabet().spatialBits();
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

    /** Counts what FEC left wrong. */
    private void countWords(FrameLayout layout, FrameHeader header, byte[] sent, byte[] decoded, Counts counts) {
        Code code = layout.code();
        int bits = header.payloadBytes * Byte.SIZE;
        int wordBits = code.wordBits(bits);
        int fullBits = layout.fullPayloadBytes() * Byte.SIZE;
        int wordUses = layout.frameUses() / ((fullBits - 1) / code.wordBits(fullBits) + 1);
        long independentUses = Math.max(independence.independentUses(), wordUses);
        counts.decodedClusters().widen(independentUses, Math.max(code.burstBits(), burstBits(layout) * code.rate()));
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

    private void countTransportBlock(FrameHeader header, FrameReceiver receiver, TransportBlockCounts counts) {
        counts.addFrame(
                independence.place(header.firstUse),
                independence.goodputUses(format),
                header.mode,
                header.uses,
                receiver.crcPassed() ? Math.max(0, header.userBytes()) * Byte.SIZE : 0);
        if (header.payloadBytes > 0 && receiver.endsBlock(header)) {
            counts.addTransportBlock(header.transmission + (receiver.crcPassed() ? 0 : 1));
        }
    }

    private void rateEstimate(Frame frame, FrameReceiver receiver, Counts counts) {
        for (int probe = 0; probe < Frame.PROBES; probe++) {
            float[] estimate = receiver.estimateAt(frame.probeUse(probe));
            double squaredError = 0;
            for (int row = 0; row < estimate.length; row++) {
                double error = estimate[row] - frame.reference.probes[probe * estimate.length + row];
                squaredError += error * error;
            }
            counts.add(Sum.SQUARED_ESTIMATE_ERROR, squaredError);
            counts.add(Count.ESTIMATED_ENTRIES, format.channelEntries());
        }
    }
}

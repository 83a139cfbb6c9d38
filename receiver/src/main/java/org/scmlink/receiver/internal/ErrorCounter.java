package org.scmlink.receiver.internal;

import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.scenario.ChannelSettings;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Fading;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Labels;

/** Compares decisions with a frame's reference bits. */
final class ErrorCounter {
    /** J0 decays slowly, so uses count as independent only many Doppler cycles apart. */
    private static final double CYCLES_PER_BLOCK = 32;

    /** About the longest run of bits that the decoder gets wrong at once. */
    private static final int DECODER_BURST_BITS = 16;

    private final FrameLayout layout;
    private final int width;
    private final int symbolBits;
    private final long blockUses;
    private final double burstBits;

    ErrorCounter(Settings settings) {
        layout = settings.layout();
        width = layout.bitsPerUse();
        symbolBits = settings.modulation().bits();
        ChannelSettings channel = settings.channel();
        boolean still = channel.fading() == Fading.NONE && channel.csiErrorVariance() == 0;
        long sharingUses = Math.max(
                still ? 1 : channel.coherenceUses(),
                settings.receiver().csi() == CsiMode.GIVEN ? 1 : layout.pilotPeriod());
        double cycleUses = channel.doppler() > 0 ? 1 / channel.doppler() : 0;
        blockUses = Math.max(sharingUses, (long) (CYCLES_PER_BLOCK * cycleUses));
        // At worst, half the bits of a fade are wrong.
        burstBits = Math.max((double) sharingUses, cycleUses / 2) * width / 2;
    }

    void countLabels(FrameHeader header, byte[] sent, byte[] decided, Counts counts) {
        counts.rawClusters().widen(blockUses, burstBits);
        int bits = header.countedBits;
        int spatialBits = bits / width * (width - symbolBits) + Math.min(bits % width, width - symbolBits);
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
                int dataUse = position / width;
                position = (dataUse + 1) * width;
                int difference = Labels.label(sent, dataUse, width) ^ Labels.label(decided, dataUse, width);
                countLabel(
                        difference & (-1 << Math.max(0, position - bits)),
                        header.firstUse + layout.useOf(dataUse),
                        counts);
            }
        }
    }

    private void countLabel(int difference, long use, Counts counts) {
        int spatial = Integer.bitCount(difference >>> symbolBits);
        int symbol = Integer.bitCount(difference) - spatial;
        counts.add(Count.SPATIAL_ERRORS, spatial);
        counts.add(Count.SYMBOL_ERRORS, symbol);
        counts.add(Count.WRONG_PATTERNS, Integer.signum(spatial));
        counts.add(
                spatial == 0 ? Count.WRONG_SYMBOLS_ON_RIGHT_PATTERN : Count.WRONG_SYMBOLS_ON_WRONG_PATTERN,
                Integer.signum(symbol));
        counts.rawClusters().add(use, spatial + symbol);
    }

    void countDecoded(FrameHeader header, byte[] sent, byte[] decoded, Counts counts) {
        counts.decodedClusters()
                .widen(
                        Math.max(blockUses, layout.frameUses()),
                        Math.max(DECODER_BURST_BITS, burstBits * layout.fec().rate()));
        int errors = 0;
        for (int i = 0; i < header.payloadBytes; i++) {
            errors += Integer.bitCount((sent[i] ^ decoded[i]) & 0xff);
        }
        counts.add(Count.DECODED_BITS, (long) header.payloadBytes * Byte.SIZE);
        counts.add(Count.DECODED_ERRORS, errors);
        if (errors > 0) {
            counts.decodedClusters().add(header.firstUse, errors);
        }
    }
}

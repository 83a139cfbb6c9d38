package org.scmlink.link.internal.frame;

import java.util.Arrays;
import org.scmlink.internal.tile.FadingBlocks;

/**
 * Which uses of a frame share a precoder W. A frame's precoders lie in the order of time and then of frequency. Each has a row for
 * each antenna and a column for each layer, with real and imaginary parts in turn.
 *
 * @param bandUses the neighbours within a symbol that share one
 * @param holdUses the uses, in whole symbols, until the next ones are chosen
 */
public record PrecoderGrid(int antennas, int layers, int symbolUses, int bandUses, long holdUses, boolean isReported) {
    public static final PrecoderGrid NONE = new PrecoderGrid(0, 0, 1, 1, 1, false);

    public boolean isPresent() {
        return antennas > 0;
    }

    public int matrixFloats() {
        return 2 * antennas * layers;
    }

    public int bands() {
        return (symbolUses - 1) / bandUses + 1;
    }

    public int count(long firstUse, int uses) {
        return bands() * FadingBlocks.count(holdUses, firstUse, uses);
    }

    public long mostFloats(int uses) {
        return (long) matrixFloats() * bands() * FadingBlocks.most(holdUses, uses);
    }

    /** Where the precoder of a frame's use starts. */
    public int offset(long firstUse, int use) {
        return matrixFloats() * (count(firstUse, use + 1) - bands() + use % symbolUses / bandUses);
    }

    /** How many uses in a row, from one on, have its precoder. */
    public long run(long firstUse, int use) {
        int subcarrier = use % symbolUses;
        return bands() == 1
                ? holdUses - (firstUse + use) % holdUses
                : Math.min(bandUses - subcarrier % bandUses, symbolUses - subcarrier);
    }

    /** The first use of a frame that has the precoder of some number. */
    public int firstUseOf(long firstUse, int number) {
        return (int) Math.max(0, number / bands() * holdUses - firstUse % holdUses) + number % bands() * bandUses;
    }

    /** Writes the precoder that selects the first antennas. */
    public void selectFirst(float[] precoders, int offset) {
        Arrays.fill(precoders, offset, offset + matrixFloats(), 0);
        for (int layer = 0; layer < layers; layer++) {
            precoders[offset + 2 * layer * (layers + 1)] = 1;
        }
    }
}

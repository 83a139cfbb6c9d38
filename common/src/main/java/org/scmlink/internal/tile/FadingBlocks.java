package org.scmlink.internal.tile;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;

/** Cuts the uses into fading blocks, and spreads the matrices of the blocks over the uses of a tile. */
public final class FadingBlocks {
    private final long coherenceUses;
    private final int entries;
    private final float[] spread;

    public FadingBlocks(long coherenceUses, int entries) {
        this.coherenceUses = coherenceUses;
        this.entries = entries;
        this.spread = Tiles.allocate(entries, coherenceUses == 1 ? 0 : TILE);
    }

    /** The blocks that some uses touch. */
    public static int count(long coherenceUses, long firstUse, int uses) {
        return uses == 0 ? 0 : (int) ((firstUse + uses - 1) / coherenceUses - firstUse / coherenceUses + 1);
    }

    /** The most blocks that so many consecutive uses can touch. */
    public static int most(long coherenceUses, int uses) {
        return count(coherenceUses, coherenceUses - 1, uses);
    }

    /** The block of a use, counted from the block of {@code firstUse}. */
    public int column(long firstUse, int use) {
        return count(coherenceUses, firstUse, use + 1) - 1;
    }

    /** Whether {@code count} uses from {@code use} on lie in one block. */
    public boolean isOneBlock(long use, int count) {
        return use % coherenceUses + count <= coherenceUses;
    }

    /** One tile with the matrix of each of {@code count} uses from {@code start} on. */
    public float[] spread(float[] matrices, long firstUse, int start, int count) {
        for (int lane = 0, column = column(firstUse, start); lane < count; column++) {
            long left = coherenceUses - (firstUse + start + lane) % coherenceUses;
            int end = (int) Math.min(TILE, lane + left);
            int from = Tiles.position(entries, 0, column);
            for (int row = 0; row < entries * Tiles.STREAM; row += TILE) {
                Arrays.fill(spread, Tiles.at(row + lane), Tiles.at(row + end), matrices[from + row]);
            }
            lane = end;
        }
        return spread;
    }
}

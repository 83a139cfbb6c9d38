package org.scmlink.transmitter.internal.mapper;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Tiles;

/** Switches one symbol onto the active antennas of a codeword. */
final class PatternMapper implements LabelMapper {
    private final MapperKernel kernel;
    private final int antennas;
    private final int symbolBits;
    /** The first 32 antennas of each codeword, and the rest. */
    private final int[][] halfWords = new int[2][];

    /** For each label, the bits of the scaled symbol's real part below those of its imaginary part. */
    private final long[] scaledSymbols;

    private final int[] symbols = new int[Tiles.STREAM];
    private final int[] patterns = new int[TILE];

    PatternMapper(Patterns alphabet, Kernel choice) {
        kernel = Kernels.useVector(choice) ? new VectorMapperKernel() : new ScalarMapperKernel();
        antennas = alphabet.layers();
        Constellation modulation = alphabet.symbols();
        symbolBits = modulation.bits();
        long[] words = alphabet.codebook().words();
        Arrays.setAll(
                halfWords,
                half -> Arrays.stream(words)
                        .mapToInt(word -> (int) (word >>> (half * Integer.SIZE)))
                        .toArray());
        scaledSymbols = new long[1 << alphabet.bits()];
        for (int symbol = 0; symbol < modulation.size(); symbol++) {
            double re = modulation.re(symbol);
            double im = modulation.im(symbol);
            for (int index = 0; index < words.length; index++) {
                double norm = Math.sqrt(Long.bitCount(words[index]));
                scaledSymbols[(index << symbolBits) | symbol] = bits(re / norm) | (bits(im / norm) << Integer.SIZE);
            }
        }
    }

    private static long bits(double part) {
        return Integer.toUnsignedLong(Float.floatToRawIntBits((float) part));
    }

    @Override
    public void map(int[] labels, int uses, float[] sent) {
        for (int start = 0; start < uses; start += TILE) {
            for (int first = 0; first < antennas; first += Integer.SIZE) {
                lookUp(labels, start, Math.min(TILE, uses - start), first);
                kernel.switchAntennas(
                        symbols,
                        patterns,
                        Math.min(Integer.SIZE, antennas - first),
                        sent,
                        Tiles.position(antennas, first, start));
            }
        }
    }

    private void lookUp(int[] labels, int start, int count, int firstAntenna) {
        int[] pattern = halfWords[firstAntenna / Integer.SIZE];
        for (int lane = 0; lane < count; lane++) {
            int label = labels[start + lane];
            long symbol = scaledSymbols[label & (scaledSymbols.length - 1)];
            symbols[lane] = (int) symbol;
            symbols[TILE + lane] = (int) (symbol >>> Integer.SIZE);
            patterns[lane] = pattern[(label >>> symbolBits) & (pattern.length - 1)];
        }
    }
}

package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.BitSet;
import org.scmlink.internal.alphabet.Codebook;
import org.scmlink.internal.tile.Tiles;

/** Sums the columns of H that a codeword activates, and projects a tile of received vectors onto the sum. */
final class Projector {

    private final ProjectionKernels kernels;
    private final int rx;

    private final int[][] activeAntennas;
    private final float[] sum;

    /** The sums of all codewords for one fading block, which serve every tile inside it. */
    private final float[] blockSums;

    private final float[] blockMatrix;

    Projector(Detection.Link link, Codebook codebook) {
        rx = link.rxAntennas();
        kernels = ProjectionKernels.of(link);

        activeAntennas = Arrays.stream(codebook.words())
                .mapToObj(word -> BitSet.valueOf(new long[] {word}).stream().toArray())
                .toArray(int[][]::new);
        sum = Tiles.allocate(rx, TILE);
        blockSums = new float[activeAntennas.length * 2 * rx];
        blockMatrix = new float[2 * codebook.antennas() * rx];
    }

    void receive(float[] received, int start) {
        kernels.receive(received, Tiles.position(rx, 0, start));
    }

    /** For a tile with a matrix for each use. */
    void project(int codeword, float[] h, int hOffset, float[] out, int slot) {
        int[] active = activeAntennas[codeword];
        int stride = rx * Tiles.STREAM;
        float[] u = h;
        int uOffset = hOffset + active[0] * stride;
        for (int next = 1; next < active.length; next += 2) {
            int column = hOffset + active[next] * stride;
            if (next + 2 == active.length && !kernels.careful) {
                kernels.addAndProject(
                        u, uOffset, h, column, hOffset + active[next + 1] * stride, active.length, out, slot);
                return;
            }
            if (next + 1 < active.length) {
                kernels.add(u, uOffset, h, column, hOffset + active[next + 1] * stride, sum);
            } else {
                kernels.add(u, uOffset, h, column, sum);
            }
            u = sum;
            uOffset = Tiles.at(0);
        }
        kernels.project(u, uOffset, active.length, out, slot);
    }

    void enterBlock(float[] csi, int from) {
        for (int row = 0; row < blockMatrix.length; row++) {
            blockMatrix[row] = csi[from + row * TILE];
        }
        int rows = 2 * rx;
        for (int codeword = 0; codeword < activeAntennas.length; codeword++) {
            int[] active = activeAntennas[codeword];
            for (int row = 0; row < rows; row += 2) {
                float re = 0;
                float im = 0;
                for (int antenna : active) {
                    re += blockMatrix[antenna * rows + row];
                    im += blockMatrix[antenna * rows + row + 1];
                }
                blockSums[codeword * rows + row] = re;
                blockSums[codeword * rows + row + 1] = im;
            }
        }
    }

    /** For a tile inside the block last entered. */
    void projectInBlock(int codeword, float[] out, int slot) {
        kernels.projectShared(blockSums, codeword * 2 * rx, activeAntennas[codeword].length, out, slot);
    }
}

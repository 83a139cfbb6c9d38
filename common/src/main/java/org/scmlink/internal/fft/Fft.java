package org.scmlink.internal.fft;

import static org.scmlink.internal.fft.FftKernels.SIDE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.math3.primes.Primes;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Fused;
import org.scmlink.internal.tile.Tiles;

/**
 * A unitary FFT in place, with the real and the imaginary parts in two arrays. It takes the points for a table of 16 rows.
 * Each column is transformed by plain sums whose outputs lie along the vector lanes, which also transposes the table without a
 * shuffle. After the twiddles, the 16 lanes are transformed side by side. Not thread-safe.
 */
public final class Fft {
    /** Where the first point lies in both arrays. */
    public static final int FIRST = Tiles.row(0);

    /** A size with a larger prime factor, or one that does not fill the table, goes to a library. */
    private static final int LARGEST_RADIX = 13;

    /** Both have room past the last point for a whole vector. */
    public final float[] re;

    public final float[] im;

    private final FftKernels kernels;
    private final int size;
    private final BiConsumer<float[], float[]> transform;

    public Fft(int size, Kernel kernel) {
        this.size = size;
        kernels = Fused.useVector(kernel) ? new VectorFftKernels() : new ScalarFftKernels();
        re = Tiles.allocateRows(Tiles.count(size) + 1);
        im = re.clone();
        boolean fits = size > SIDE && size % SIDE == 0 && Collections.max(radices(size)) <= LARGEST_RADIX;
        transform = fits ? new Table() : new AnySizeFft(size);
    }

    public void forward() {
        transform.accept(re, im);
    }

    /** Swapping the real and imaginary parts inverts the transform. */
    public void inverse() {
        transform.accept(im, re);
    }

    /** Multiplies each point by a factor, whose arrays are laid out like {@link #re}. */
    public void multiply(float[] factorRe, float[] factorIm) {
        kernels.multiply(re, im, factorRe, factorIm, size);
    }

    /** The prime factors, with twos joined into fours. A two that is left over comes last, where it needs no twiddle. */
    private static List<Integer> radices(int length) {
        List<Integer> radices = new ArrayList<>();
        int rest = length;
        for (; rest % 4 == 0; rest /= 4) {
            radices.add(4);
        }
        radices.addAll(rest == 1 ? List.of() : Primes.primeFactors(rest));
        radices.sort(Comparator.comparing(radix -> radix == 2));
        return radices;
    }

    /** One step of Stockham's algorithm, on {@code groups} times {@code radix} runs of {@code run} floats. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pass(int radix, int groups, int run, float[] factors) {
        static List<Pass> plan(int length) {
            List<Pass> passes = new ArrayList<>();
            int left = length;
            for (int radix : radices(length)) {
                int terms = radix == 4 ? 1 : radix;
                float[] factors = new float[2 * left * terms];
                for (int i = 0; i < left * terms; i++) {
                    int output = i / terms % radix;
                    int butterfly = i / terms / radix;
                    double cycles = (double) butterfly * output / left + (double) (i % terms * output % radix) / radix;
                    factors[2 * i] = (float) StrictMath.cos(2 * Math.PI * cycles);
                    factors[2 * i + 1] = (float) -StrictMath.sin(2 * Math.PI * cycles);
                }
                passes.add(new Pass(radix, left / radix, length / left * SIDE, factors));
                left /= radix;
            }
            return passes;
        }
    }

    private final class Table implements BiConsumer<float[], float[]> {
        private final int columns = size / SIDE;
        private final int stride = (columns + SIDE - 1) / SIDE * SIDE;
        private final List<Pass> passes = Pass.plan(columns);
        private final float[][] scratch = new float[4][FIRST + SIDE * stride];
        private final float[] turnRe = scratch[0].clone();
        private final float[] turnIm = scratch[0].clone();

        Table() {
            for (int point = 0; point < size; point++) {
                double angle = -2 * Math.PI * (point / SIDE * (point % SIDE)) / size;
                turnRe[FIRST + point] = (float) (StrictMath.cos(angle) / Math.sqrt(size));
                turnIm[FIRST + point] = (float) (StrictMath.sin(angle) / Math.sqrt(size));
            }
        }

        @Override
        public void accept(float[] first, float[] second) {
            kernels.fold(first, second, columns, scratch[2], scratch[3], stride);
            kernels.sumColumns(scratch[2], scratch[3], stride, scratch[0], scratch[1], columns);
            kernels.multiply(scratch[0], scratch[1], turnRe, turnIm, size);
            for (int pass = 0, now = 0; pass < passes.size(); pass++, now = 2 - now) {
                boolean last = pass == passes.size() - 1;
                run(
                        passes.get(pass),
                        scratch[now],
                        scratch[now + 1],
                        last ? first : scratch[2 - now],
                        last ? second : scratch[3 - now]);
            }
        }

        private void run(Pass pass, float[] inRe, float[] inIm, float[] outRe, float[] outIm) {
            if (pass.radix == 4) {
                kernels.radix4(inRe, inIm, outRe, outIm, pass.groups, pass.run, pass.factors);
            } else if (pass.radix == 2) {
                kernels.lastRadix2(inRe, outRe, pass.run);
                kernels.lastRadix2(inIm, outIm, pass.run);
            } else {
                kernels.anyRadix(inRe, inIm, outRe, outIm, pass.radix, pass.groups, pass.run, pass.factors);
            }
        }
    }
}

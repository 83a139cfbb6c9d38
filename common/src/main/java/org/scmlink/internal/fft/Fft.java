package org.scmlink.internal.fft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Tiles;

/**
 * A unitary FFT in place, with the real and the imaginary parts in two arrays. It takes the points for a table, and
 * transforms all columns at once, one in each vector lane. It then turns and transposes the table, and does the same again.
 * Not thread-safe.
 */
public final class Fft {
    /** Where the first point lies in both arrays. */
    public static final int FIRST = Tiles.row(0);

    /** A size with a larger prime factor goes to a library. */
    private static final int LARGEST_RADIX = 13;

    private static final int WIDEST = 16;

    /** Both have room past the last point for a whole vector. */
    public final float[] re;

    public final float[] im;

    private final FftKernels kernels;
    private final int size;
    private final BiConsumer<float[], float[]> transform;

    public Fft(int size, Kernel kernel) {
        this.size = size;
        kernels = Kernels.useVector(kernel) ? new VectorFftKernels() : new ScalarFftKernels();
        re = Tiles.allocateRows(Tiles.count(size) + 1);
        im = re.clone();
        transform =
                radices(size).stream().anyMatch(radix -> radix > LARGEST_RADIX) ? new AnySizeFft(size) : new Table();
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

    private static int padded(int count, int lanes) {
        return (count + lanes - 1) / lanes * lanes;
    }

    /** The table has one shape on every machine, so that all round alike. It is to suit vectors of 8 and of 16 lanes. */
    private static int work(int length, int columns) {
        int passes = radices(length).stream()
                .mapToInt(radix -> radix == 2 ? 1 : radix == 4 ? 2 : 2 * radix)
                .sum();
        return length
                * (padded(columns, WIDEST / 2) + padded(columns, WIDEST))
                * (passes + (columns % (WIDEST / 2) == 0 ? 0 : 4));
    }

    /** One step of Stockham's algorithm, on {@code groups} times {@code radix} runs of {@code run} floats. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pass(int radix, int groups, int run, float[] factors) {
        static List<Pass> plan(int length, int rowFloats) {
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
                passes.add(new Pass(radix, left / radix, length / left * rowFloats, factors));
                left /= radix;
            }
            return passes;
        }
    }

    private final class Table implements BiConsumer<float[], float[]> {
        private final int rows = IntStream.rangeClosed(1, size)
                .filter(count -> size % count == 0)
                .boxed()
                .min(Comparator.comparingInt(count -> work(count, size / count) + work(size / count, count)))
                .orElseThrow();
        private final int columns = size / rows;
        private final int rowFloats = padded(columns, kernels.lanes());
        private final int columnFloats = padded(rows, kernels.lanes());
        private final List<Pass> down = Pass.plan(rows, rowFloats);
        private final List<Pass> across = Pass.plan(columns, columnFloats);
        private final float[][] scratch = new float[4][FIRST + rowFloats * columnFloats + WIDEST];
        private final float[] turnRe = scratch[0].clone();
        private final float[] turnIm = scratch[0].clone();
        private float[] nowRe = re;
        private float[] nowIm = im;
        private int next;

        Table() {
            for (int point = 0; point < size; point++) {
                double angle = -2 * Math.PI * (point / columns * (point % columns)) / size;
                int at = FIRST + point / columns * rowFloats + point % columns;
                turnRe[at] = (float) (StrictMath.cos(angle) / Math.sqrt(size));
                turnIm[at] = (float) (StrictMath.sin(angle) / Math.sqrt(size));
            }
        }

        @Override
        public void accept(float[] first, float[] second) {
            nowRe = first;
            nowIm = second;
            if (rowFloats > columns || down.isEmpty()) {
                copyRows(columns, scratch[next], scratch[next + 1], rowFloats, rows, columns);
            }
            for (int pass = 0; pass < down.size(); pass++) {
                run(down.get(pass), scratch[next], scratch[next + 1]);
            }
            kernels.multiply(nowRe, nowIm, turnRe, turnIm, rows * rowFloats);
            kernels.transpose(nowRe, rows, rowFloats, scratch[next], columns, columnFloats);
            kernels.transpose(nowIm, rows, rowFloats, scratch[next + 1], columns, columnFloats);
            moveTo(scratch[next], scratch[next + 1]);
            boolean endsInPlace = columnFloats == rows && !across.isEmpty();
            for (int pass = 0; pass < across.size(); pass++) {
                boolean last = endsInPlace && pass == across.size() - 1;
                run(across.get(pass), last ? first : scratch[next], last ? second : scratch[next + 1]);
            }
            if (!endsInPlace) {
                copyRows(columnFloats, first, second, rows, columns, rows);
            }
        }

        private void run(Pass pass, float[] outRe, float[] outIm) {
            if (pass.radix == 4) {
                kernels.radix4(nowRe, nowIm, outRe, outIm, pass.groups, pass.run, pass.factors);
            } else if (pass.radix == 2) {
                kernels.lastRadix2(nowRe, outRe, pass.run);
                kernels.lastRadix2(nowIm, outIm, pass.run);
            } else {
                kernels.anyRadix(nowRe, nowIm, outRe, outIm, pass.radix, pass.groups, pass.run, pass.factors);
            }
            moveTo(outRe, outIm);
        }

        private void copyRows(int stride, float[] outRe, float[] outIm, int outStride, int count, int length) {
            for (int row = 0; row < count; row++) {
                System.arraycopy(nowRe, FIRST + row * stride, outRe, FIRST + row * outStride, length);
                System.arraycopy(nowIm, FIRST + row * stride, outIm, FIRST + row * outStride, length);
            }
            moveTo(outRe, outIm);
        }

        private void moveTo(float[] outRe, float[] outIm) {
            nowRe = outRe;
            nowIm = outIm;
            next = 2 - next;
        }
    }
}

package org.scmlink.receiver.internal.estimator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.RowKernels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Spreads the pilots of one comb over all subcarriers: along a line between the two nearest, once the mean delay is taken
 * out, or with the Wiener filter of the delay profile over the 24 nearest.
 */
final class CombFilter {
    static final int CHUNK = RowKernels.NARROW;

    private static final int WIENER_PILOTS = 24;

    /** Keeps the equations well conditioned without noise. */
    private static final double LEAST_NOISE = 1e-7;

    private final RowKernels kernels;
    private final Ofdm ofdm;
    private final List<ChannelPrior.Tap> profile;
    private final double noise;
    private final int width;

    /** {@code E[H(f + gap) H*(f)]} for the gaps from 0 on that have been needed. */
    private final Map<Integer, Complex> correlations = new HashMap<>();

    /** For each chunk of subcarriers, the first pilot that any of them weighs, and a stream of weights for each from there on. */
    private final int[] firstPilots;

    private final float[][] weights;
    private final double errorVariance;

    /** The pilots that one subcarrier weighs, by their frequencies from the first. */
    private final class Neighbours {
        private final List<Integer> frequencies;
        private final DMatrixRMaj covariance = new DMatrixRMaj(2 * width, 2 * width);
        private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(2 * width);
        private final Map<Integer, Design> designs = new HashMap<>();

        /** Complex equations are solved as real ones of twice the size. */
        Neighbours(List<Integer> frequencies) {
            this.frequencies = frequencies;
            for (int row = 0; row < width; row++) {
                for (int column = 0; column < width; column++) {
                    Complex entry = correlation(frequencies.get(column) - frequencies.get(row));
                    covariance.set(row, column, entry.getReal());
                    covariance.set(width + row, width + column, entry.getReal());
                    covariance.set(width + row, column, entry.getImaginary());
                    covariance.set(row, width + column, -entry.getImaginary());
                }
            }
            DMatrixRMaj loaded = covariance.copy();
            IntStream.range(0, 2 * width).forEach(row -> loaded.add(row, row, Math.max(LEAST_NOISE, noise)));
            solver.setA(loaded);
        }

        Design design(int frequency, boolean wiener) {
            DMatrixRMaj wanted = new DMatrixRMaj(2 * width, 1);
            DMatrixRMaj taps = wanted.createLike();
            double meanDelay = wiener
                    ? 0
                    : profile.stream()
                            .mapToDouble(tap -> tap.delay() * tap.power())
                            .sum();
            double later = width == 1 ? 0 : Math.max(0, Math.min(1, (double) frequency / frequencies.get(1)));
            for (int pilot = 0; pilot < width; pilot++) {
                int gap = frequency - frequencies.get(pilot);
                put(wanted, pilot, correlation(gap));
                put(
                        taps,
                        pilot,
                        wiener ? Complex.ZERO : rotate(meanDelay, gap).multiply(pilot == 0 ? 1 - later : later));
            }
            if (wiener) {
                solver.solve(wanted, taps);
            }
            return new Design(
                    taps,
                    1
                            + noise * CommonOps_DDRM.dot(taps, taps)
                            - 2 * CommonOps_DDRM.dot(taps, wanted)
                            + CommonOps_DDRM.dot(taps, CommonOps_DDRM.mult(covariance, taps, null)));
        }

        private void put(DMatrixRMaj vector, int pilot, Complex value) {
            vector.set(pilot, value.getReal());
            vector.set(width + pilot, value.getImaginary());
        }
    }

    /** The real parts of the weights and then their imaginary parts, and the mean squared error that they leave. */
    private record Design(DMatrixRMaj taps, double error) {}

    /** {@code noise} is that of one pilot, for a channel of power 1. */
    CombFilter(
            Ofdm ofdm,
            List<ChannelPrior.Tap> profile,
            int firstUse,
            int spacing,
            double noise,
            boolean wiener,
            Kernel kernel) {
        this.ofdm = ofdm;
        this.profile = profile;
        this.noise = noise;
        kernels = RowKernels.of(kernel);
        int pilots = (ofdm.used() - 1 - firstUse) / spacing + 1;
        width = Math.min(pilots, wiener ? WIENER_PILOTS : 2);
        IntUnaryOperator firstPilot =
                use -> Math.max(0, Math.min(pilots - width, Math.floorDiv(use - firstUse, spacing) - (width - 1) / 2));
        firstPilots = IntStream.range(0, (ofdm.used() - 1) / CHUNK + 1)
                .map(chunk -> firstPilot.applyAsInt(chunk * CHUNK))
                .toArray();
        weights = IntStream.range(0, firstPilots.length)
                .mapToObj(chunk -> new float
                        [Tiles.row(0)
                                + 2
                                        * CHUNK
                                        * (firstPilot.applyAsInt(chunk * CHUNK + CHUNK - 1)
                                                + width
                                                - firstPilots[chunk])])
                .toArray(float[][]::new);
        Map<List<Integer>, Neighbours> known = new HashMap<>();
        double errors = 0;
        for (int use = 0; use < ofdm.used(); use++) {
            int first = firstPilot.applyAsInt(use);
            int origin = ofdm.frequency(firstUse + first * spacing);
            Neighbours neighbours = known.computeIfAbsent(
                    IntStream.range(first, first + width)
                            .mapToObj(pilot -> ofdm.frequency(firstUse + pilot * spacing) - origin)
                            .toList(),
                    Neighbours::new);
            Design design = neighbours.designs.computeIfAbsent(
                    ofdm.frequency(use) - origin, frequency -> neighbours.design(frequency, wiener));
            errors += design.error;
            for (int pilot = 0; pilot < width; pilot++) {
                int at = Tiles.row(0) + 2 * CHUNK * (first + pilot - firstPilots[use / CHUNK]) + use % CHUNK;
                weights[use / CHUNK][at] = (float) design.taps.get(pilot);
                weights[use / CHUNK][at + CHUNK] = (float) design.taps.get(width + pilot);
            }
        }
        errorVariance = Math.max(0, errors / ofdm.used());
    }

    private Complex rotate(double delay, int gap) {
        double angle = -2 * Math.PI * delay * gap / ofdm.subcarriers();
        return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    private Complex correlation(int gap) {
        return gap < 0
                ? correlation(-gap).conjugate()
                : correlations.computeIfAbsent(
                        gap,
                        unused -> profile.stream()
                                .map(tap -> rotate(tap.delay(), gap).multiply(tap.power()))
                                .reduce(Complex.ZERO, Complex::add));
    }

    double errorVariance() {
        return errorVariance;
    }

    /**
     * Writes one chunk of subcarriers for two series of pilots.
     *
     * @param pilots the real and imaginary part of each, from {@code first} on
     * @param second how far the second series lies behind the first, and {@code secondOut} the same for its output
     * @param gap how far the output's imaginary parts lie behind its real parts
     */
    void apply(int chunk, float[] pilots, int first, int second, float[] out, int to, int secondOut, int gap) {
        kernels.superposeTwice(
                weights[chunk],
                Tiles.row(0),
                pilots,
                first + 2 * firstPilots[chunk],
                second,
                weights[chunk].length / (2 * CHUNK),
                out,
                to,
                secondOut,
                gap);
    }
}

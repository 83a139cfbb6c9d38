package org.scmlink.internal.estimator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.scmlink.internal.fading.Profile;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Spreads the pilots of one comb over all subcarriers: along a line between the two nearest, once the mean delay is taken
 * out, or with the Wiener filter of the delay profile over the 24 nearest.
 */
final class CombFilter {
    private static final int WIENER_PILOTS = 24;
    /** Keeps the equations well conditioned without noise. */
    private static final double LEAST_NOISE = 1e-7;

    private final Ofdm ofdm;
    private final Profile profile;
    private final int latency;
    private final int spacing;
    private final int width;
    private final int[] firstPilots;
    private final float[][] weights;
    private final Map<Integer, Complex> correlations = new HashMap<>();
    private final double errorVariance;

    private record Design(List<Complex> weights, double error) {}

    /** {@code noise} is that of one pilot, for a channel of power 1. */
    CombFilter(Ofdm ofdm, Profile profile, int firstUse, int spacing, double noise, boolean wiener) {
        this.ofdm = ofdm;
        this.profile = profile;
        this.spacing = spacing;
        latency = profile.latency();
        int pilots = (ofdm.used() - 1 - firstUse) / spacing + 1;
        width = Math.min(pilots, wiener ? WIENER_PILOTS : 2);
        firstPilots = new int[ofdm.used()];
        weights = new float[ofdm.used()][2 * width];
        Map<List<Integer>, Design> designs = new HashMap<>();
        double errors = 0;
        for (int use = 0; use < ofdm.used(); use++) {
            int first = firstUse
                    + spacing
                            * Math.max(
                                    0,
                                    Math.min(pilots - width, Math.floorDiv(use - firstUse, spacing) - (width - 1) / 2));
            int frequency = ofdm.frequency(use);
            Design design = designs.computeIfAbsent(
                    IntStream.range(0, width)
                            .mapToObj(pilot -> ofdm.frequency(first + pilot * spacing) - frequency)
                            .toList(),
                    gaps -> rate(gaps, wiener ? wiener(gaps, noise) : line(gaps), noise));
            firstPilots[use] = first;
            errors += design.error;
            for (int pilot = 0; pilot < width; pilot++) {
                weights[use][2 * pilot] = (float) design.weights.get(pilot).getReal();
                weights[use][2 * pilot + 1] = (float) design.weights.get(pilot).getImaginary();
            }
        }
        errorVariance = Math.max(0, errors / ofdm.used());
    }

    private Complex turn(double delay, int gap) {
        double angle = -2 * Math.PI * (delay + latency) * gap / ofdm.subcarriers();
        return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    /** {@code E[H(f + gap) H*(f)]}. */
    private Complex correlation(int gap) {
        return correlations.computeIfAbsent(
                gap,
                unused -> profile.paths().stream()
                        .map(path -> turn(path.delay(), gap).multiply(path.power()))
                        .reduce(Complex.ZERO, Complex::add));
    }

    private List<Complex> line(List<Integer> gaps) {
        double meanDelay = profile.paths().stream()
                .mapToDouble(path -> path.delay() * path.power())
                .sum();
        double later = width == 1 ? 0 : Math.max(0, Math.min(1, (double) gaps.get(0) / (gaps.get(0) - gaps.get(1))));
        return IntStream.range(0, width)
                .mapToObj(pilot -> turn(meanDelay, -gaps.get(pilot)).multiply(pilot == 0 ? 1 - later : later))
                .toList();
    }

    /** Solves the complex normal equations as real ones of twice the size. */
    private List<Complex> wiener(List<Integer> gaps, double noise) {
        DMatrixRMaj matrix = new DMatrixRMaj(2 * width, 2 * width);
        DMatrixRMaj wanted = new DMatrixRMaj(2 * width, 1);
        for (int row = 0; row < 2 * width; row++) {
            Complex target = correlation(-gaps.get(row % width));
            wanted.set(row, row < width ? target.getReal() : target.getImaginary());
            for (int column = 0; column < 2 * width; column++) {
                Complex entry = correlation(gaps.get(column % width) - gaps.get(row % width));
                matrix.set(
                        row,
                        column,
                        row / width == column / width
                                ? entry.getReal()
                                : Integer.signum(row - column) * entry.getImaginary());
            }
            matrix.add(row, row, Math.max(LEAST_NOISE, noise));
        }
        DMatrixRMaj solution = wanted.createLike();
        CommonOps_DDRM.solve(matrix, wanted, solution);
        return IntStream.range(0, width)
                .mapToObj(pilot -> new Complex(solution.get(pilot), solution.get(width + pilot)))
                .toList();
    }

    private Design rate(List<Integer> gaps, List<Complex> taps, double noise) {
        double error = 1;
        for (int i = 0; i < width; i++) {
            error += noise * taps.get(i).abs() * taps.get(i).abs()
                    - 2 * taps.get(i).multiply(correlation(gaps.get(i))).getReal();
            for (int j = 0; j < width; j++) {
                error += taps.get(i)
                        .multiply(taps.get(j).conjugate())
                        .multiply(correlation(gaps.get(i) - gaps.get(j)))
                        .getReal();
            }
        }
        return new Design(taps, error);
    }

    double errorVariance() {
        return errorVariance;
    }

    /** Both arrays hold the real parts of all subcarriers, and then their imaginary parts. */
    void apply(float[] pilots, float[] out, int offset) {
        int used = firstPilots.length;
        for (int use = 0; use < used; use++) {
            float[] taps = weights[use];
            float re = 0;
            float im = 0;
            for (int tap = 0, at = firstPilots[use]; tap < taps.length; tap += 2, at += spacing) {
                re += taps[tap] * pilots[at] - taps[tap + 1] * pilots[used + at];
                im += taps[tap] * pilots[used + at] + taps[tap + 1] * pilots[at];
            }
            out[offset + use] = re;
            out[offset + used + use] = im;
        }
    }
}

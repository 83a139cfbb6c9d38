package org.scmlink.receiver.internal.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.waveform.Ofdm;

/**
 * All of a {@link CombFilter} that the noise does not change: which pilots each subcarrier weighs, and the eigenmodes of their
 * covariance R. The Wiener filter {@code (R + σ²I)⁻¹ r} for a new noise then needs no equations solved. Immutable.
 */
final class CombPlan {
    private static final int WIENER_PILOTS = 24;

    /** Keeps the equations well conditioned without noise. */
    private static final double LEAST_NOISE = 1e-7;

    /** Enough for the combs of two links. */
    private static final int KEPT_PLANS = 32;

    private static final Map<Comb, CombPlan> PLANS = new ConcurrentHashMap<>();

    /** The pilots that each subcarrier weighs. */
    final int width;
    /** Subcarriers that lie alike among their pilots share one. */
    final List<Design> designs = new ArrayList<>();

    final int[] designOfUse;

    private final Comb comb;
    private final int pilots;

    /** {@code E[H(f + gap) H*(f)]} for the gaps that have been needed. */
    private final Map<Integer, Complex> correlations = new HashMap<>();

    /** The pilots from {@code firstUse} on, in a channel with some taps. */
    record Comb(Ofdm ofdm, List<ChannelPrior.Tap> profile, int firstUse, int spacing, boolean isWiener) {}

    /** Complex equations are held as real ones of twice the size. Each row of {@code vectors} is a mode. */
    record Modes(DMatrixRMaj vectors, DMatrixRMaj powers) {}

    /** One subcarrier's correlation with each mode of its pilots, and the weight of each mode if that is fixed. */
    record Design(Modes modes, DMatrixRMaj wanted, @Nullable DMatrixRMaj fixed) {
        /** Writes the real parts of the weights and then their imaginary parts, and returns the mean squared error that they leave. */
        double weigh(double noise, double[] weights) {
            Arrays.fill(weights, 0);
            double error = 1;
            double[] vectors = modes.vectors.data;
            for (int mode = 0; mode < weights.length; mode++) {
                double power = modes.powers.get(mode);
                double weight =
                        fixed != null ? fixed.get(mode) : wanted.get(mode) / (power + Math.max(LEAST_NOISE, noise));
                error += weight * (weight * (power + noise) - 2 * wanted.get(mode));
                for (int part = 0; part < weights.length; part++) {
                    weights[part] += weight * vectors[mode * weights.length + part];
                }
            }
            return error;
        }
    }

    static CombPlan of(Comb comb) {
        if (PLANS.size() >= KEPT_PLANS && !PLANS.containsKey(comb)) {
            PLANS.clear();
        }
        return PLANS.computeIfAbsent(comb, CombPlan::new);
    }

    private CombPlan(Comb comb) {
        this.comb = comb;
        pilots = (comb.ofdm.used() - 1 - comb.firstUse) / comb.spacing + 1;
        width = Math.min(pilots, comb.isWiener ? WIENER_PILOTS : 2);
        designOfUse = new int[comb.ofdm.used()];
        Map<List<Integer>, Modes> modes = new HashMap<>();
        Map<List<Object>, Integer> known = new HashMap<>();
        for (int use = 0; use < designOfUse.length; use++) {
            int first = firstPilot(use);
            List<Integer> neighbours = IntStream.range(first, first + width)
                    .mapToObj(pilot -> frequency(pilot) - frequency(first))
                    .toList();
            int own = comb.ofdm.frequency(use) - frequency(first);
            designOfUse[use] = known.computeIfAbsent(List.of(neighbours, own), unused -> {
                designs.add(design(neighbours, modes.computeIfAbsent(neighbours, this::modes), own));
                return designs.size() - 1;
            });
        }
    }

    /** The first of the pilots that a subcarrier weighs. */
    int firstPilot(int use) {
        return Math.max(
                0, Math.min(pilots - width, Math.floorDiv(use - comb.firstUse, comb.spacing) - (width - 1) / 2));
    }

    private int frequency(int pilot) {
        return comb.ofdm.frequency(comb.firstUse + pilot * comb.spacing);
    }

    private Modes modes(List<Integer> neighbours) {
        DMatrixRMaj covariance = new DMatrixRMaj(2 * width, 2 * width);
        for (int row = 0; row < width; row++) {
            for (int column = 0; column < width; column++) {
                Complex entry = correlation(neighbours.get(column) - neighbours.get(row));
                covariance.set(row, column, entry.getReal());
                covariance.set(width + row, width + column, entry.getReal());
                covariance.set(width + row, column, entry.getImaginary());
                covariance.set(row, width + column, -entry.getImaginary());
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(2 * width, true, true);
        if (!eigen.decompose(covariance)) {
            throw new IllegalStateException("the pilots' covariance has no eigenmodes");
        }
        Modes modes = new Modes(covariance.createLike(), new DMatrixRMaj(2 * width, 1));
        for (int mode = 0; mode < 2 * width; mode++) {
            modes.powers.set(mode, Math.max(0, eigen.getEigenvalue(mode).real));
            System.arraycopy(eigen.getEigenVector(mode).data, 0, modes.vectors.data, mode * 2 * width, 2 * width);
        }
        return modes;
    }

    private Design design(List<Integer> neighbours, Modes modes, int frequency) {
        DMatrixRMaj wanted = project(modes, pilot -> correlation(frequency - neighbours.get(pilot)));
        if (comb.isWiener) {
            return new Design(modes, wanted, null);
        }
        double meanDelay = comb.profile.stream()
                .mapToDouble(tap -> tap.delay() * tap.power())
                .sum();
        double later = width == 1 ? 0 : Math.max(0, Math.min(1, (double) frequency / neighbours.get(1)));
        return new Design(
                modes,
                wanted,
                project(
                        modes,
                        pilot -> rotate(meanDelay, frequency - neighbours.get(pilot))
                                .multiply(pilot == 0 ? 1 - later : later)));
    }

    private DMatrixRMaj project(Modes modes, IntFunction<Complex> ofPilot) {
        DMatrixRMaj parts = new DMatrixRMaj(2 * width, 1);
        for (int pilot = 0; pilot < width; pilot++) {
            Complex value = ofPilot.apply(pilot);
            parts.set(pilot, value.getReal());
            parts.set(width + pilot, value.getImaginary());
        }
        return CommonOps_DDRM.mult(modes.vectors, parts, null);
    }

    private Complex rotate(double delay, int gap) {
        double angle = -2 * Math.PI * delay * gap / comb.ofdm.subcarriers();
        return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    private Complex correlation(int gap) {
        return correlations.computeIfAbsent(
                gap,
                unused -> comb.profile.stream()
                        .map(tap -> rotate(tap.delay(), gap).multiply(tap.power()))
                        .reduce(Complex.ZERO, Complex::add));
    }
}

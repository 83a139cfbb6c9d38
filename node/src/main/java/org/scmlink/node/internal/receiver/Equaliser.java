package org.scmlink.node.internal.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Multiplexed;
import org.scmlink.internal.alphabet.Stacking;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.receiver.internal.detector.Detection;

/**
 * Finds the points of the constellation diagram in a receiver's last frame. A point is a decided symbol, plus what the decision
 * leaves of the received samples along that symbol's direction, or the output of a linear detector.
 * A label of several uses is seen as its detector sees it.
 */
final class Equaliser {
    private static final int MOST_IDEAL_BITS = 12;

    /** Keeps a singular channel solvable. */
    private static final double LEAST_LOAD = 1e-12;

    private final FrameLayout layout;
    private final FrameReceiver stage;
    private final Stacking stacking;
    private final Alphabet flat;

    /** What a linear detector adds to the diagonal of H†H; NaN for any other. */
    private final double lambda;

    record Point(Complex at, boolean isWrong) {}

    /** {@code noiseVariance} includes the error of a given estimate. */
    Equaliser(Detection detection, double noiseVariance, FrameLayout layout, FrameReceiver stage) {
        this.layout = layout;
        this.stage = stage;
        Alphabet alphabet = layout.alphabet();
        stacking = alphabet.stacking().orElseGet(() -> Stacking.of(alphabet, alphabet, 1));
        flat = stacking.flat();
        lambda = detection.regularisation(flat, noiseVariance);
    }

    /** Whether a symbol's two parts choose their antennas apart, as in QSM. */
    static boolean splitsSymbols(Alphabet alphabet) {
        Alphabet flat = alphabet.stacking().map(Stacking::flat).orElse(alphabet);
        return flat.spatialBits() > 0
                && flat.patterns().isEmpty()
                && flat.multiplexed().isEmpty();
    }

    /** The constellation, or the entries of a list of vectors. */
    Stream<Complex> ideal() {
        if (flat.multiplexed().isPresent()) {
            Multiplexed own = flat.multiplexed().get();
            return IntStream.range(0, own.symbols().size())
                    .mapToObj(symbol ->
                            new Complex(own.symbols().re(symbol), own.symbols().im(symbol)));
        }
        return IntStream.range(0, 1 << Math.min(MOST_IDEAL_BITS, flat.bits() - flat.spatialBits()))
                .mapToObj(label -> vector(flat, label))
                .flatMap(x -> Arrays.stream(active(x)).mapToObj(m -> x[m].multiply(gain(x))))
                .limit(1 << MOST_IDEAL_BITS);
    }

    /** One for each symbol of a label. */
    Stream<Point> points(int label, byte[] sentLabels) {
        Complex[] x = vector(flat, stage.labels(), label);
        Complex[] sent = vector(flat, sentLabels, label);
        List<Complex[]> rows = IntStream.range(0, layout.alphabet().usesPerLabel())
                .boxed()
                .flatMap(use -> rows(label, use, x))
                .toList();
        int[] active = active(x);
        double gain = gain(x);
        if (splitsSymbols(flat)) {
            Complex at = new Complex(
                    matched(
                                    rows,
                                    x,
                                    Arrays.stream(active)
                                            .filter(m -> x[m].getReal() != 0)
                                            .toArray())
                            .getReal(),
                    matched(
                                    rows,
                                    x,
                                    Arrays.stream(active)
                                            .filter(m -> x[m].getImaginary() != 0)
                                            .toArray())
                            .getImaginary());
            return Stream.of(new Point(at, !Arrays.equals(x, sent)));
        }
        if (flat.patterns().isPresent()) {
            return Stream.of(new Point(matched(rows, x, active).multiply(gain), !Arrays.equals(x, sent)));
        }
        IntFunction<Complex> estimate = Double.isNaN(lambda) ? m -> matched(rows, x, m) : filtered(rows, x);
        return Arrays.stream(active).mapToObj(m -> new Point(estimate.apply(m).multiply(gain), !x[m].equals(sent[m])));
    }

    /** For each receive antenna in one use of a label, its row of the stacked H, and then what {@code x} leaves of its sample. */
    private Stream<Complex[]> rows(int label, int use, Complex[] x) {
        int position = layout.pilots().useOf(label * layout.alphabet().usesPerLabel() + use);
        Complex[] r = stage.detectedAt(position);
        float[] h = stage.effectiveAt(position, layout.alphabet().layers()).clone();
        boolean conjugates = stacking.conjugatesOddUses() && use % 2 == 1;
        return IntStream.range(0, r.length).mapToObj(n -> {
            Complex[] row = new Complex[x.length + 1];
            Arrays.fill(row, Complex.ZERO);
            Complex rest = conjugates ? r[n].conjugate() : r[n];
            for (Stacking.Term term : stacking.terms()) {
                if (term.use() == use) {
                    int entry = 2 * (term.antenna() * r.length + n);
                    Complex gain = new Complex(h[entry], h[entry + 1]).multiply(new Complex(term.re(), term.im()));
                    row[term.column()] = conjugates ? gain.conjugate() : gain;
                    rest = rest.subtract(row[term.column()].multiply(x[term.column()]));
                }
            }
            row[x.length] = rest;
            return row;
        });
    }

    /** The matched filter's estimate of the sample that some antennas share. */
    private static Complex matched(List<Complex[]> rows, Complex[] x, int... antennas) {
        Complex along = Complex.ZERO;
        double energy = Double.MIN_NORMAL;
        for (Complex[] row : rows) {
            Complex direction = Arrays.stream(antennas).mapToObj(m -> row[m]).reduce(Complex.ZERO, Complex::add);
            along = along.add(direction.conjugate().multiply(row[x.length]));
            energy += direction.abs() * direction.abs();
        }
        return x[antennas[0]].add(along.divide(energy));
    }

    /** The unbiased output of a linear detector, which keeps the noise that it raises and the interference that it leaves. */
    private IntFunction<Complex> filtered(List<Complex[]> rows, Complex[] x) {
        FieldMatrix<Complex> all = MatrixUtils.createFieldMatrix(rows.toArray(Complex[][]::new));
        FieldMatrix<Complex> h = all.getSubMatrix(0, rows.size() - 1, 0, x.length - 1);
        FieldMatrix<Complex> adjoint = MatrixUtils.createFieldMatrix(IntStream.range(0, x.length)
                .mapToObj(m -> rows.stream().map(row -> row[m].conjugate()).toArray(Complex[]::new))
                .toArray(Complex[][]::new));
        FieldMatrix<Complex> gram = adjoint.multiply(h);
        double load = Math.max(lambda, LEAST_LOAD * gram.getTrace().getReal() + Float.MIN_NORMAL);
        IntStream.range(0, x.length).forEach(m -> gram.addToEntry(m, m, new Complex(load)));
        FieldMatrix<Complex> filter =
                new FieldLUDecomposition<>(gram).getSolver().solve(adjoint);
        FieldVector<Complex> r = all.getColumnVector(x.length).add(MatrixUtils.createFieldVector(h.operate(x)));
        return m -> filter.getRowVector(m)
                .dotProduct(r)
                .divide(filter.getRowVector(m).dotProduct(h.getColumnVector(m)));
    }

    /** Undoes the sharing of the energy among the active antennas. */
    private double gain(Complex[] x) {
        return Math.sqrt(
                flat.patterns().isPresent()
                        ? active(x).length
                        : flat.multiplexed().map(Multiplexed::weight).orElse(1));
    }

    private static int[] active(Complex[] x) {
        return IntStream.range(0, x.length).filter(m -> x[m].abs() > 0).toArray();
    }

    static Complex[] vector(Alphabet alphabet, int label) {
        return samples(alphabet, parts -> alphabet.vector(label, parts));
    }

    static Complex[] vector(Alphabet alphabet, byte[] packed, int index) {
        return samples(alphabet, parts -> alphabet.vectorAt(packed, index, parts));
    }

    private static Complex[] samples(Alphabet alphabet, Consumer<double[]> writer) {
        double[] parts = new double[2 * alphabet.layers() * alphabet.usesPerLabel()];
        writer.accept(parts);
        return IntStream.range(0, parts.length / 2)
                .mapToObj(m -> new Complex(parts[2 * m], parts[2 * m + 1]))
                .toArray(Complex[]::new);
    }
}

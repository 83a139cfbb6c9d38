package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.ComplexText;
import org.scmlink.internal.text.NumberTable;
import org.scmlink.internal.text.Numbers;

/** The correlation between the antennas at one end: {@code coefficient^|l-k|}, or a matrix if there is one. */
public record AntennaCorrelation(double coefficient, List<List<Complex>> matrix) {
    private static final double TOLERANCE = 1e-4;

    static AntennaCorrelation exponential(double coefficient) {
        return new AntennaCorrelation(coefficient, List.of());
    }

    /** 3GPP's law, in which the coefficient holds between the outermost antennas. */
    static AntennaCorrelation standard(double coefficient, int size) {
        return size == 1 || coefficient == 0
                ? exponential(0)
                : new AntennaCorrelation(
                        0,
                        IntStream.range(0, size)
                                .mapToObj(l -> IntStream.range(0, size)
                                        .mapToObj(k -> new Complex(StrictMath.pow(
                                                coefficient, (double) (l - k) * (l - k) / (size - 1) / (size - 1))))
                                        .toList())
                                .toList());
    }

    static AntennaCorrelation read(Values values, NumberKey key, int size) {
        if (!(values.typed(key) instanceof NumberTable table)) {
            return exponential(key.read(values));
        }
        Complex[][] given =
                table.rows().isEmpty() ? new Complex[0][] : table.numbers(problem -> values.error(key, problem));
        if (given.length != size || given[0].length != size) {
            throw values.error(
                    key, "must be one number or a " + size + " x " + size + " matrix, one row for each antenna");
        }
        for (int l = 0; l < size; l++) {
            for (int k = 0; k <= l; k++) {
                if (given[l][k]
                                .subtract(l == k ? Complex.ONE : given[k][l].conjugate())
                                .abs()
                        > TOLERANCE) {
                    throw values.error(
                            key,
                            (l == k ? "must have ones on its diagonal" : "must be Hermitian") + "; see row " + (l + 1)
                                    + ", column " + (k + 1));
                }
            }
        }
        // To the precision at which a resolved scenario lists it, so that both give the same channel.
        List<List<String>> rows = values.keep(
                key,
                IntStream.range(0, size)
                        .mapToObj(l -> IntStream.range(0, size)
                                .mapToObj(k -> l == k ? Complex.ONE : l < k ? given[l][k] : given[k][l].conjugate())
                                .map(entry -> ComplexText.format(entry.getReal(), entry.getImaginary()))
                                .toList())
                        .toList());
        AntennaCorrelation side = new AntennaCorrelation(
                0,
                rows.stream()
                        .map(row -> row.stream()
                                .map(cell -> ComplexText.parse(cell).orElseThrow())
                                .toList())
                        .toList());
        if (new Eigenmodes(size, side).leastEigenvalue() < -TOLERANCE * size) {
            throw values.error(key, "must be positive semidefinite, but has a negative eigenvalue");
        }
        return side;
    }

    public Complex entry(int l, int k) {
        return isExponential()
                ? new Complex(StrictMath.pow(coefficient, Math.abs(l - k)))
                : matrix.get(l).get(k);
    }

    public boolean isExponential() {
        return matrix.isEmpty();
    }

    public boolean isNone() {
        return isExponential() && coefficient == 0;
    }

    /** Whether all antennas fade alike. */
    public boolean isFull() {
        return isExponential() ? coefficient == 1 : matrix.get(0).stream().allMatch(Complex.ONE::equals);
    }

    public boolean isComplex() {
        return matrix.stream().flatMap(List::stream).anyMatch(entry -> entry.getImaginary() != 0);
    }

    @Override
    public String toString() {
        return isExponential() ? Numbers.brief(coefficient) : "matrix";
    }
}

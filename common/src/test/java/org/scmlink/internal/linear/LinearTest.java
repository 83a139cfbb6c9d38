package org.scmlink.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.MatrixFeatures_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against EJML. */
class LinearTest {
    private static ZMatrixRMaj gram(int rows, int size, double[] out) {
        Random random = new Random(size);
        float[] parts = new float[2 * rows * size];
        ZMatrixRMaj h = new ZMatrixRMaj(rows, size);
        for (int part = 0; part < parts.length; part++) {
            parts[part] = (float) random.nextGaussian();
            h.data[part] = parts[part];
        }
        ZMatrixRMaj expected = new ZMatrixRMaj(size, size);
        CommonOps_ZDRM.multTransA(h, h, expected);
        Gram.ofColumns(parts, 0, rows, size, out);
        assertThat(out).containsExactly(expected.data, within(1e-10));
        return expected;
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "2, 5", "12, 8"})
    void eigenvectorsAreOrthonormalAndRebuildTheMatrix(int rows, int size) {
        HermitianEigen eigen = new HermitianEigen(size);
        ZMatrixRMaj expected = gram(rows, size, eigen.matrix);
        eigen.decompose();
        ZMatrixRMaj vectors = new ZMatrixRMaj(size, size);
        ZMatrixRMaj scaled = vectors.copy();
        for (int rank = 0; rank < size; rank++) {
            assertThat(eigen.value(rank)).isLessThanOrEqualTo(eigen.value(Math.max(0, rank - 1)));
            for (int k = 0; k < size; k++) {
                vectors.set(k, rank, eigen.vectorRe(rank, k), eigen.vectorIm(rank, k));
                scaled.set(
                        k,
                        rank,
                        eigen.value(rank) * eigen.vectorRe(rank, k),
                        eigen.value(rank) * eigen.vectorIm(rank, k));
            }
        }
        ZMatrixRMaj product = vectors.copy();
        CommonOps_ZDRM.multTransB(scaled, vectors, product);
        assertThat(product.data).containsExactly(expected.data, within(1e-9));
        assertThat(MatrixFeatures_ZDRM.isUnitary(vectors, 1e-10)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 2", "12, 8"})
    void theInverseIsThatOfALuDecomposition(int rows, int size) {
        Cholesky cholesky = new Cholesky(size);
        ZMatrixRMaj expected = gram(rows, size, cholesky.matrix);
        CommonOps_ZDRM.invert(expected);
        cholesky.invert();
        assertThat(cholesky.matrix).containsExactly(expected.data, within(1e-9));
    }
}

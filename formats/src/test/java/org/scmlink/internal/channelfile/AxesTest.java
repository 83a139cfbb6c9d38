package org.scmlink.internal.channelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.Tensor;

class AxesTest {
    /** Each entry holds its own position in the file. */
    private static MatrixList read(String axes, String gridAxes, Integer... shape) {
        return new Axes(
                        new Tensor(List.of(shape), false, index -> index + 1, null),
                        new MatrixFiles.Request("", "", axes, false, 1, 1, gridAxes))
                .matrices();
    }

    @Test
    void theGridAxisCountsFastestWhereverItLies() {
        MatrixList matrices = read("subcarrier,rx,tx,time", "subcarriers?|frequency", 3, 1, 1, 2);
        assertThat(matrices.grid()).isEqualTo(3);
        assertThat(matrices.parts()).containsExactly(1, 0, 3, 0, 5, 0, 2, 0, 4, 0, 6, 0);
    }

    @Test
    void withoutAGridAxisTheLastCountsFastest() {
        for (String gridAxes : List.of("", "taps?")) {
            MatrixList matrices = read("subcarrier,time", gridAxes, 2, 2);
            assertThat(matrices.grid()).isOne();
            assertThat(matrices.parts()).containsExactly(1, 0, 2, 0, 3, 0, 4, 0);
        }
    }

    @Test
    void twoGridAxesAreRefused() {
        assertThatThrownBy(() -> read("tap,delay", "taps?|delays?", 2, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("only one of tap and delay");
    }

    @Test
    void anAxisNamedComplexHoldsTheTwoParts() {
        assertThat(read("time,rx,tx,complex", "", 2, 1, 1, 2).parts()).containsExactly(1, 2, 3, 4);
        assertThat(read("complex,time", "", 2, 3).parts()).containsExactly(1, 4, 2, 5, 3, 6);
        assertThatThrownBy(() -> read("time,complex", "", 2, 3)).hasMessageContaining("of size 2");
    }

    @Test
    void anUnnamedPairInARealArrayIsNotTakenForMatrices() {
        assertThatThrownBy(() -> read("", "", 2, 5, 1)).hasMessageContaining("in doubt");
    }
}

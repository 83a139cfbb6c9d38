package org.scmlink.internal.alphabet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scmlink.internal.tile.Labels;

class ModulationTest {
    @ParameterizedTest
    @EnumSource
    void energyIsOneAndNeighboursDifferInOneBit(Modulation modulation) {
        int size = modulation.size();
        assertThat(IntStream.range(0, size)
                        .mapToDouble(s -> Math.pow(Math.hypot(modulation.re(s), modulation.im(s)), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-12));
        double nearest = modulation.isCircular() ? 2 * Math.sin(Math.PI / size) : modulation.spacing();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                double distance = Math.hypot(modulation.re(a) - modulation.re(b), modulation.im(a) - modulation.im(b));
                assertThat(distance).isGreaterThan(nearest * (Integer.bitCount(a ^ b) == 1 ? 0.999 : 1.001));
            }
        }
    }

    @Test
    void qam64FollowsTheFormulaOf3gpp() {
        for (int symbol = 0; symbol < 64; symbol++) {
            int label = symbol;
            int[] sign = IntStream.range(0, 6)
                    .map(bit -> 1 - 2 * ((label >> (5 - bit)) & 1))
                    .toArray();
            assertThat(Modulation.QAM64.re(symbol))
                    .isCloseTo(sign[0] * (4 - sign[2] * (2 - sign[4])) / Math.sqrt(42), within(1e-12));
            assertThat(Modulation.QAM64.im(symbol))
                    .isCloseTo(sign[1] * (4 - sign[3] * (2 - sign[5])) / Math.sqrt(42), within(1e-12));
        }
    }

    @Property(seed = "1", tries = 200)
    void labelsPackMostSignificantBitFirst(
            @ForAll @IntRange(min = 1, max = 20) int width, @ForAll @IntRange(max = 99) int count, @ForAll long seed) {
        int[] labels = new Random(seed).ints(count, 0, 1 << width).toArray();
        byte[] packed = new byte[Labels.bytes(width * count) + Labels.SLACK];
        Labels.pack(labels, count, width, packed);
        for (int bit = 0; bit < width * count; bit++) {
            assertThat((packed[bit / 8] >> (7 - bit % 8)) & 1)
                    .isEqualTo((labels[bit / width] >> (width - 1 - bit % width)) & 1);
        }
        int[] unpacked = new int[count];
        Labels.unpack(packed, 0, width, unpacked, 0, count);
        assertThat(unpacked).isEqualTo(labels);
    }
}

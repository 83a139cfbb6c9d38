package org.scmlink.link.internal.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.scmlink.internal.text.Json;

class CountsTest {
    @Property(seed = "1", tries = 200)
    void stretchesMergeExactlyWhereverTheyAreCut(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int blockUses) {
        Random random = new Random(seed);
        long[] byBlock = new long[1000];
        Counts merged = new Counts();
        Counts stretch = new Counts();
        long total = 0;
        for (int use = 0; use < 1000; use++) {
            stretch.rawClusters().widen(blockUses, 1);
            if (random.nextInt(20) == 0) {
                int errors = 1 + random.nextInt(3);
                stretch.rawClusters().add(use, errors);
                byBlock[use / blockUses] += errors;
                total += errors;
            }
            if (random.nextInt(40) == 0 || use == 999) {
                merged.append(Counts.fromBytes(stretch.toBytes()));
                merged = Json.read(Json.write(merged), Counts.class);
                stretch = new Counts();
            }
        }
        double squares = Arrays.stream(byBlock).map(errors -> errors * errors).sum();
        assertThat(merged.rawClusters().events(total)).isEqualTo(total * total / squares);
    }

    @Test
    void noErrorsGiveThePoissonLimit() {
        Counts counts = new Counts();
        counts.add(Count.USES, 1_000_000);
        counts.add(Count.SYMBOL_BITS, 1_000_000);
        assertThat(counts.interval().low()).isZero();
        assertThat(counts.interval().high()).isCloseTo(-Math.log(0.025) / 1e6, withinPercentage(0.01));
    }
}

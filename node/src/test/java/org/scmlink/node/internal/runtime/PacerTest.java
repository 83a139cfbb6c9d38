package org.scmlink.node.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacerTest {
    private final List<Double> warned = new ArrayList<>();
    private static final long SECOND = 1_000_000_000;
    private final FakeClock clock = new FakeClock();
    private final Pacer pacer = new Pacer(1000, clock, warned::add);

    @BeforeEach
    void start() {
        pacer.idle();
    }

    private double release(int uses) {
        pacer.awaitTurn(() -> false);
        pacer.spend(uses);
        return clock.seconds();
    }

    @Test
    void aFrameLeavesWhenTheAirTimeOfThoseBeforeHasPassed() {
        assertThat(List.of(release(500), release(250), release(1))).containsExactly(0.0, 0.5, 0.75);
    }

    @Test
    void aStallIsMadeUpByOneSecondAtMost() {
        release(500);
        clock.sleep(10 * SECOND);
        release(500);
        assertThat(pacer.lagSeconds()).isEqualTo(9.5);
        assertThat(List.of(release(500), release(500), release(500))).containsExactly(10.0, 10.0, 10.5);
    }

    @Test
    void idleTimeCannotBeSpentLater() {
        release(100);
        clock.sleep(SECOND);
        pacer.idle();
        assertThat(List.of(release(500), release(500))).containsExactly(1.0, 1.5);
    }

    @Test
    void aReasonToHurryEndsTheWait() {
        release(1_000_000);
        pacer.awaitTurn(() -> clock.seconds() >= 1);
        assertThat(clock.seconds()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"25, 0, 1", "11, 0, 1", "9, 0, 0", "5, 20000, 0"})
    void onlyALinkThatStaysBehindIsToldItsFactor(long frameMs, long stallMs, int warnings) {
        Pacer paced = new Pacer(1000, clock, warned::add);
        paced.idle();
        for (int frame = 0; frame < 400; frame++) {
            paced.awaitTurn(() -> false);
            paced.spend(10);
            clock.sleep(1_000_000 * (frame == 100 ? frameMs + stallMs : frameMs));
        }
        assertThat(warned).hasSize(warnings).allMatch(share -> Math.abs(share - 10.0 / frameMs) < 1e-9);
    }
}

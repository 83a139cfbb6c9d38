package org.scmlink.node.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PacerTest {
    private static final long SECOND = 1_000_000_000;
    private final FakeClock clock = new FakeClock();
    private final Pacer pacer = new Pacer(1000, clock);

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
}

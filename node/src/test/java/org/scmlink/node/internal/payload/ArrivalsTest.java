package org.scmlink.node.internal.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.FakeClock;

class ArrivalsTest {
    private final FakeClock clock = new FakeClock();
    private final Arrivals arrivals = new Arrivals(200, clock);

    @Test
    void itIsBoundedUntilItIsStopped() {
        assertThat(IntStream.range(0, 3).mapToObj(piece -> arrivals.offer(new byte[1], 0)))
                .containsExactly(true, true, false);
        arrivals.stop();
        assertThat(arrivals.offer(new byte[1], 0)).isTrue();
    }

    @Test
    void aPieceKeepsItsTimeAndComesBeforeTheEnd() throws InterruptedException {
        clock.sleep(7000);
        arrivals.offer(new byte[] {1, 2, 3}, 0);
        clock.sleep(7000);
        arrivals.end(Outcome.DONE);
        byte[] out = new byte[3];
        assertThat(arrivals.take(out, 0, 2)).isEqualTo(2);
        assertThat(arrivals.peek(Duration.ZERO).arrivedUs).isEqualTo(7);
        assertThat(arrivals.endOrIdle()).isEqualTo(Source.IDLE);
        arrivals.take(out, 2, 3);
        assertThat(out).containsExactly(1, 2, 3);
        assertThat(arrivals.endOrIdle()).isEqualTo(Source.END);
    }
}

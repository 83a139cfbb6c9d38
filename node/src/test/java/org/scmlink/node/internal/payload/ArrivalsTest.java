package org.scmlink.node.internal.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.FakeClock;

class ArrivalsTest {
    private final FakeClock clock = new FakeClock();
    private final Arrivals arrivals = new Arrivals(200, clock);

    @Test
    void whatWouldPassTheLimitIsDropped() {
        IntStream.of(150, 51, 50, 1).forEach(size -> arrivals.offer(Packet.piece(new byte[size], 0)));
        assertThat(arrivals.rest()).extracting(packet -> packet.size).containsExactly(150, 50);
        assertThat(arrivals.overflowed()).isEqualTo(2);
    }

    @Test
    void aPieceKeepsItsTimeAndComesBeforeTheEnd() throws InterruptedException {
        clock.sleep(7000);
        arrivals.offer(Packet.piece(new byte[] {1, 2, 3}, 0));
        clock.sleep(7000);
        arrivals.end(Outcome.DONE);
        byte[] out = new byte[3];
        assertThat(arrivals.take(out, 0, 2)).isEqualTo(2);
        assertThat(arrivals.peek(Duration.ZERO).readNs).isEqualTo(7001);
        assertThat(arrivals.endOrIdle()).isEqualTo(Source.IDLE);
        arrivals.take(out, 2, 3);
        assertThat(out).containsExactly(1, 2, 3);
        assertThat(arrivals.endOrIdle()).isEqualTo(Source.END);
    }
}

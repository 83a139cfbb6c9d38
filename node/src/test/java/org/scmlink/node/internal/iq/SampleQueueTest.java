package org.scmlink.node.internal.iq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SampleQueueTest {
    private final SampleQueue queue = new SampleQueue(3);

    private float[] take(int count) {
        float[] pairs = new float[2 * count];
        queue.take(pairs, count);
        return pairs;
    }

    @Test
    void samplesKeepTheirOrderAcrossTheEndOfTheRingAndComeBeforeTheEnd() throws InterruptedException {
        queue.put(new float[] {1, 2, 3, 4}, 0, 2, 2);
        assertThat(take(2)).containsExactly(1, 2, 3, 4);
        queue.put(new float[] {0, 0, 5, 6, 0, 0, 7, 8, 0, 0, 9, 10}, 2, 4, 3);
        queue.end();
        assertThat(queue.await()).isEqualTo(3);
        assertThat(take(3)).containsExactly(5, 6, 7, 8, 9, 10);
        assertThat(queue.await()).isEqualTo(-1);
    }

    @Test
    void aFullQueueHoldsItsWriterBackUntilItIsAbandoned() throws InterruptedException {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> queue.put(new float[8], 0, 2, 4))
                .as("it would wait")
                .isInstanceOf(InterruptedException.class);
        queue.abandon();
        queue.put(new float[8], 0, 2, 4);
        assertThat(queue.available()).isEqualTo(3);
    }
}

package org.scmlink.node.internal.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.scmlink.Kernel;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.FrameRing;
import org.scmlink.node.internal.runtime.Lane;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.wire.FrameCodec;

/** The test's thread stands in for the event loop, and a made-up clock says how long a frame takes. */
@Timeout(30)
class RingWorkerTest {
    private static final Settings SETTINGS = ScenarioReader.builtIn().resolve();
    private static final Revision FIRST = Revision.first(SETTINGS);

    @AutoClose
    private static final NodeHost HOST = NodeHost.open(Endpoint.parse("0"), Role.RECEIVER, Clock.SYSTEM);

    private static final long SECOND_NS = 1_000_000_000;

    private final FrameCodec codec = FrameCodec.received(SETTINGS.format());
    private final Frame sent = Frame.received(SETTINGS.format());
    private final FrameRing<long[]> ring = ring(1, (frame, revision, result) -> {});
    private final AtomicLong clockNs = new AtomicLong();

    @Test
    void quickFramesMoveToTheLoopWhereCoresAreScarce() {
        RingWorker<long[]> worker = worker(false, 2);

        assertThat(runsOnLoop(worker, 0)).as("before any frame was timed").isFalse();
        assertThat(runsOnLoop(worker, 0)).isTrue();
    }

    @Test
    void framesStayOnTheThreadIfTheyMayBlockOrItHasACore() {
        for (RingWorker<long[]> worker : List.of(worker(true, 2), worker(false, 4))) {
            runsOnLoop(worker, 0);
            assertThat(runsOnLoop(worker, 0)).isFalse();
        }
    }

    @Test
    void aSlowFrameOrAnotherTaskSendsTheNextFrameBackToTheThread() {
        RingWorker<long[]> worker = worker(false, 2);
        runsOnLoop(worker, 0);

        assertThat(runsOnLoop(worker, SECOND_NS)).isTrue();
        assertThat(runsOnLoop(worker, 0)).isFalse();

        assertThat(worker.offer(() -> {})).isTrue();
        settle(worker);
        assertThat(runsOnLoop(worker, 0)).isFalse();
        assertThat(runsOnLoop(worker, 0)).isTrue();
    }

    @Test
    void everyFrameArrivesOnceInOrderAndUntouchedWhileTheWorkChangesThreads() {
        RingWorker<long[]> worker = worker(false, 2);
        Random random = new Random(1);
        List<Long> before = new ArrayList<>();
        List<Long> after = new ArrayList<>();
        Set<Thread> threads = new HashSet<>();
        int frames = 2000;

        for (long index = 0; index < frames; index++) {
            boolean slow = random.nextInt(4) == 0;
            ByteBuf body = body(index);
            while (!worker.offer(body, FIRST, (frame, result) -> {
                before.add(frame.header.index);
                threads.add(Thread.currentThread());
                if (slow) {
                    clockNs.addAndGet(SECOND_NS);
                    LockSupport.parkNanos(100_000);
                }
                after.add(frame.header.index);
            })) {
                LockSupport.parkNanos(10_000);
            }
            if (random.nextInt(8) == 0) {
                settle(worker);
            }
        }
        settle(worker);

        assertThat(before)
                .isEqualTo(LongStream.range(0, frames).boxed().toList())
                .isEqualTo(after);
        assertThat(threads).hasSize(2);
    }

    @Test
    void framesLeaveInOrderAlthoughALaterOneIsReadyFirst() throws Exception {
        CountDownLatch secondIsDone = new CountDownLatch(1);
        List<Long> worked = new CopyOnWriteArrayList<>();
        FrameRing<long[]> shared = ring(2, (frame, revision, result) -> {
            while (frame.header.index == 0 && secondIsDone.getCount() > 0) {
                LockSupport.parkNanos(10_000);
            }
            result[0] = frame.header.index;
            worked.add(frame.header.index);
            secondIsDone.countDown();
        });
        RingWorker<long[]> worker = new RingWorker<>(shared, 8, () -> false, 2, clockNs::get);
        List<Long> left = new ArrayList<>();
        for (long index = 0; index < 3; index++) {
            assertThat(worker.offer(body(index), FIRST, (frame, result) -> left.add(result[0])))
                    .isTrue();
        }
        CompletableFuture<List<Long>> atEnd = new CompletableFuture<>();
        assertThat(worker.offer(() -> atEnd.complete(List.copyOf(left)))).isTrue();
        assertThat(atEnd.get()).containsExactly(0L, 1L, 2L);
        assertThat(worked.get(0)).isEqualTo(1);
    }

    private FrameRing<long[]> ring(int threads, Lane<long[]> lane) {
        return new FrameRing<>(
                new IdleNode(threads), codec, () -> Frame.received(SETTINGS.format()), () -> lane, () -> new long[1]);
    }

    private RingWorker<long[]> worker(boolean mayBlock, int cores) {
        return new RingWorker<>(ring, SETTINGS.layout().frameUses(), () -> mayBlock, cores, clockNs::get);
    }

    private boolean runsOnLoop(RingWorker<long[]> worker, long takesNs) {
        CompletableFuture<Thread> ranOn = new CompletableFuture<>();
        assertThat(worker.offer(body(0), FIRST, (frame, result) -> {
                    clockNs.addAndGet(takesNs);
                    ranOn.complete(Thread.currentThread());
                }))
                .isTrue();
        settle(worker);
        return ranOn.join().equals(Thread.currentThread());
    }

    private static void settle(RingWorker<long[]> worker) {
        while (!worker.isIdle()) {
            LockSupport.parkNanos(10_000);
        }
    }

    private ByteBuf body(long index) {
        sent.header.fillUses(SETTINGS.layout(), 8);
        sent.header.index = index;
        ByteBuf body = Unpooled.buffer();
        codec.encode(sent, body);
        return body;
    }

    private static final class IdleNode extends LinkNode {
        IdleNode(int threads) {
            super(
                    Role.RECEIVER,
                    new NodeOptions(
                            SETTINGS, Kernel.SCALAR, threads, HOST, new Token(""), Duration.ZERO, notice -> {}));
        }

        @Override
        protected boolean isJoined() {
            return false;
        }

        @Override
        protected boolean isWarm() {
            return false;
        }

        @Override
        protected double ringFill() {
            return 0;
        }

        @Override
        protected Record heartbeat() {
            return new Messages.Empty();
        }

        @Override
        protected boolean submitPatch(Messages.PatchRequest request) {
            return false;
        }

        @Override
        protected Outcome giveUp(String afterHowLong) {
            return Outcome.DONE;
        }

        @Override
        public void drain() {}
    }
}

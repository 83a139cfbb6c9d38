package org.scmlink.link.internal.feedback;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;

/** A made-up receiver decides which frames fail. */
class SchedulerTest {
    private static final Settings HARQ = Settings.parse(
            "scheme: {type: sm, tx_antennas: 1}\nlink: {fec: ldpc, info_bits: 104, frame_uses: 52, harq: incremental, feedback_delay_frames: 3}");
    private static final Settings ADAPTIVE =
            HARQ.with("link.adapt=true", "link.frame_uses=2000", "link.info_bits=8448");

    private final List<FrameHeader> sent = new ArrayList<>();
    private final BitSet delivered = new BitSet();
    private double information = 3;
    private Scheduler scheduler;
    private Settings settings;
    private int length;

    private void start(Settings link, Scheduler.Cargo cargo, int bytes) {
        settings = link;
        length = bytes;
        scheduler = new Scheduler(link.format(), cargo, link.frameUses(), 0);
    }

    private int supply(FrameHeader header, byte[] out, int most) {
        int count = (int) Math.min(most, length - header.payloadOffset);
        for (int i = 0; i < count; i++) {
            out[i] = (byte) ((header.payloadOffset + i) % 251);
        }
        if (most > 0 && count == 0) {
            scheduler.exhaust();
        }
        return count;
    }

    private Scheduler.Step run(int frames, Predicate<FrameHeader> arrives) throws Exception {
        byte[] payload = new byte[settings.format().packedCapacity()];
        for (int frame = 0; frame < frames; frame++) {
            if (scheduler.awaited() >= 0) {
                assertThat(scheduler.awaited()).isEqualTo(sent.size() - 3);
                FrameHeader reported = sent.get(sent.size() - 3);
                boolean crcPassed = arrives.test(reported);
                if (crcPassed) {
                    delivered.set((int) reported.payloadOffset, (int) reported.payloadEnd());
                }
                float carried = (float) Math.min(
                        information, settings.layouts().get(reported.mode).bitsPerLabel());
                scheduler.hear(new Report(reported.index, crcPassed, false, carried, carried));
            }
            FrameHeader header = new FrameHeader();
            int most = scheduler.grant(header, payload, Long.MAX_VALUE);
            Scheduler.Step step = scheduler.commit(header, payload, supply(header, payload, most));
            if (step != Scheduler.Step.FRAME) {
                return step;
            }
            if (header.payloadBytes > 0) {
                assertThat(payload[header.payloadBytes - 1]).isEqualTo((byte) ((header.payloadEnd() - 1) % 251));
            }
            sent.add(header);
        }
        return Scheduler.Step.FRAME;
    }

    private double lastRate() {
        return settings.layouts().get(sent.get(sent.size() - 1).mode).informationBitsPerUse();
    }

    @Test
    void aFailedBlockComesAgainAfterTheDelayAndNewOnesFillTheWait() throws Exception {
        start(HARQ, Scheduler.Cargo.PATTERN, Integer.MAX_VALUE);
        run(14, header -> header.payloadOffset != 10);
        assertThat(sent)
                .extracting(header -> header.payloadOffset / 10 + "/" + header.transmission)
                .containsExactly(
                        "0/0", "1/0", "2/0", "3/0", "1/1", "4/0", "5/0", "1/2", "6/0", "7/0", "1/3", "8/0", "9/0",
                        "10/0");
    }

    @Test
    void idleFramesCarryTheLastBlockToItsEnd() throws Exception {
        start(HARQ, Scheduler.Cargo.DATAGRAMS, 7);
        assertThat(run(99, header -> header.transmission == 1)).isEqualTo(Scheduler.Step.END);
        assertThat(sent).extracting(header -> header.payloadBytes).containsExactly(7, 0, 0, 7, 0, 0);
    }

    @Test
    void aStreamIsCutAgainForEachModeUntilAllOfItArrives() throws Exception {
        start(ADAPTIVE, Scheduler.Cargo.STREAM, 300_001);
        Random random = new Random(1);
        assertThat(run(99_999, header -> {
                    information = random.nextInt(30) == 0 ? 8 * random.nextDouble() : information;
                    return random.nextInt(4) == 0;
                }))
                .isEqualTo(Scheduler.Step.END);
        assertThat(delivered.cardinality()).isEqualTo(length).isEqualTo(delivered.length());
        assertThat(sent.stream()
                        .filter(header -> header.transmission == 0)
                        .mapToInt(header -> header.payloadBytes)
                        .sum())
                .isGreaterThan(length * 5 / 4);
    }

    @Test
    void newDataWaitsBehindLostBytesAndTheLinkGivesUpAtLast() throws Exception {
        start(HARQ, Scheduler.Cargo.STREAM, Integer.MAX_VALUE);
        assertThat(run(99_999, header -> header.payloadOffset > 0)).isEqualTo(Scheduler.Step.GAVE_UP);
        assertThat(sent.stream().filter(header -> header.payloadOffset == 0)).hasSize(4 * Scheduler.MOST_LOSSES);
        assertThat(delivered.length()).isEqualTo(4 * 3 * 4 * 10);
    }

    @Test
    void theOuterLoopDoesNotWindUpAtEitherEnd() throws Exception {
        start(ADAPTIVE.with("link.harq=none"), Scheduler.Cargo.DATAGRAMS, 20_000_000);
        for (double extreme : new double[] {0, 8}) {
            information = extreme;
            run(3000, header -> extreme > 0);
            information = 3;
            run(15, header -> true);
            assertThat(lastRate()).isBetween(extreme == 0 ? 1.0 : 2.0, 3.0);
        }
    }

    @Test
    void theOuterLoopHoldsTheTargetAgainstAnOptimisticReceiver() throws Exception {
        start(ADAPTIVE.with("link.harq=none"), Scheduler.Cargo.DATAGRAMS, 20_000_000);
        Predicate<FrameHeader> arrives =
                header -> settings.layouts().get(header.mode).informationBitsPerUse() < 1.5;
        run(3000, arrives);
        assertThat(sent.stream().filter(arrives.negate()).count() / 3000.0).isBetween(0.02, 0.1);
    }

    @Test
    void withoutFeedbackTheLastFrameIsShortAndAnyFrameCanBeJumpedTo() throws Exception {
        Settings plain =
                Settings.parse("{scheme: {type: sm, tx_antennas: 16, modulation: 16qam}, link: {frame_uses: 104}}");
        start(plain, Scheduler.Cargo.STREAM, 250);
        assertThat(run(9, header -> true)).isEqualTo(Scheduler.Step.END);
        assertThat(sent)
                .extracting(header -> header.firstUse + "+" + header.uses)
                .containsExactly("0+104", "104+104", "208+42");
        FrameHeader jumped = new FrameHeader();
        new Scheduler(plain.format(), Scheduler.Cargo.PATTERN, 104, 208).grant(jumped, new byte[0], 104);
        assertThat(jumped.payloadOffset).isEqualTo(sent.get(2).payloadOffset);
    }
}

package org.scmlink.node.internal.transmitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.runtime.Delays;
import org.scmlink.node.internal.runtime.StreamReport;
import org.scmlink.node.internal.transmitter.TimedLink.Arrival;
import org.scmlink.node.internal.transmitter.TimedLink.Row;
import org.scmlink.node.internal.transmitter.TimedLink.Run;

/** Whole timed links against queueing theory, and against what must hold of any. */
@Timeout(300)
class AirTimeTest {
    /** A frame lasts 1 ms and holds 100 bytes, and nothing is ever wrong. */
    private static final Settings CLEAN = Settings.parse("""
        scheme: {type: sm, tx_antennas: 4, modulation: qpsk}
        channel: {rx_antennas: 2, fading: rayleigh, snr_db: inf}
        link: {frame_uses: 200, sample_rate_hz: 2e5, delay_ms: 7.5}
        """);

    private static final Settings HARQ =
            CLEAN.with("link.fec=ldpc", "link.info_bits=400", "link.harq=incremental", "link.feedback_delay_frames=3");

    @TempDir
    Path folder;

    private static List<Arrival> every(long micros, int count, int bytes) {
        return IntStream.range(0, count)
                .mapToObj(packet -> new Arrival(packet * micros, new byte[bytes]))
                .toList();
    }

    @Test
    void aLonePacketWaitsForAFrameCrossesItAndTakesTheDelay() throws Exception {
        Run run = new TimedLink(folder, CLEAN)
                .carry(List.of(
                        new Arrival(0, new byte[96]),
                        new Arrival(5_000_001, new byte[1]),
                        new Arrival(9_000_000, new byte[97]),
                        new Arrival(8_000_000, new byte[0])));
        assertThat(run.packets()).extracting(Row::delayMs).containsExactly(8.5, 9.499, 9.5, 9.5);
        assertThat(run.capture())
                .extracting(Arrival::micros)
                .containsExactly(8500L, 5_009_500L, 9_009_500L, 9_009_500L);
        assertThat(run.frames()).extracting(row -> row.get(0)).containsExactly("0", "5001", "9000", "9001");
        assertThat(run.result().link().detection().uses()).isEqualTo(800);
        assertThat(run.result().timed().airSeconds()).isEqualTo(9.002);
        assertThat(run.result().timed().delays()).isEqualTo(new Delays.Figures(9.499, 9.5, 9.5));
    }

    /** The wait for the next slot is half a frame, and that in the queue ρ / 2(1 − ρ) frames. */
    @Test
    void poissonArrivalsWaitAsInASlottedMd1Queue() throws Exception {
        Random random = new Random(1);
        List<Arrival> arrivals = new ArrayList<>();
        for (double micros = 0; arrivals.size() < 12_000; micros -= 1000 / 0.6 * Math.log(random.nextDouble())) {
            arrivals.add(new Arrival((long) micros, new byte[96]));
        }
        double wait = new TimedLink(folder, CLEAN)
                .carry(arrivals).packets().stream()
                        .mapToDouble(row -> row.delayMs() - 8.5)
                        .average()
                        .orElseThrow();
        assertThat(wait).isCloseTo(0.5 + 0.6 / (2 * 0.4), within(0.1));
    }

    @Test
    void aFullQueueDelaysByItsSizeOverTheRate() throws Exception {
        Run run = new TimedLink(folder, CLEAN.with("link.queue_bytes=6600")).carry(every(300, 2000, 66));
        // A hundred packets of 70 bytes with their CRC, at 100 bytes a millisecond.
        assertThat(run.delivered().subList(300, 800)).allMatch(row -> Math.abs(row.delayMs() - 7.5 - 70) < 1.6);
        assertThat(run.count("overflow"))
                .isEqualTo(run.result().packets().packetsDropped())
                .isGreaterThan(1000);
    }

    @Test
    void codelHoldsAMildOverloadToAFewFramesAndTheTimerToItsAge() throws Exception {
        List<Arrival> overload = every(980, 6000, 96);
        Run codel = new TimedLink(folder, CLEAN.with("link.queue=codel")).carry(overload);
        assertThat(codel.delivered().stream()
                                .skip(3000)
                                .mapToDouble(Row::delayMs)
                                .average()
                                .orElseThrow()
                        - 8.5)
                .isBetween(3.0, 10.0);
        assertThat(codel.count("expired"))
                .isEqualTo(codel.result().timed().packetsExpired())
                .isBetween(100L, 125L);
        Run timer = new TimedLink(folder, CLEAN.with("link.discard_ms=12")).carry(overload.subList(0, 1500));
        assertThat(timer.result().timed().delays().delayMsMax()).isEqualTo(12 + 8.5);
    }

    @Test
    void theScheduleRunsWhileTheLinkIsIdleAndALostPacketIsNotSentToItsEnd() throws Exception {
        Settings tunnel = HARQ.with(
                "schedule=[{at_s: 10, set: {channel.gain_db: -inf, channel.snr_db: 10}}, {at_s: 11, set: {channel.gain_db: 0, channel.snr_db: inf}}]");
        Run run = new TimedLink(folder, tunnel)
                .carry(List.of(
                        new Arrival(0, new byte[5]),
                        new Arrival(10_500_000, new byte[60_000]),
                        new Arrival(11_000_000, new byte[5])));
        assertThat(run.packets()).extracting(Row::fate).containsExactly("delivered", "lost", "delivered");
        assertThat(run.packets().get(2).delayMs()).isEqualTo(8.5);
        // The first block is known to be lost after four turns of three frames.
        assertThat(run.frames()).hasSize(1 + 12 + 1);
    }

    @Test
    void anIdleAdaptiveLinkKnowsThatItsChannelHasDropped() throws Exception {
        Settings link = HARQ.with(
                "link.harq=none",
                "link.adapt=true",
                "link.frame_uses=1000",
                "link.sample_rate_hz=1e6",
                "channel.snr_db=40",
                "schedule=[{at_s: 0.5, set: {channel.snr_db: 6}}]");
        List<Arrival> arrivals = List.of(
                new Arrival(0, new byte[20]), new Arrival(400_000, new byte[20]), new Arrival(600_000, new byte[20]));
        Run run = new TimedLink(folder, link).carry(arrivals);
        assertThat(run.count("delivered")).isEqualTo(3);
        assertThat(run.frames())
                .extracting(row -> Integer.parseInt(row.get(0)) % 20)
                .hasSize(31)
                .containsOnly(0);
        assertThat(new TimedLink(folder, link.with("link.sounding_ms=350"))
                        .carry(arrivals)
                        .count("lost"))
                .isOne();
    }

    @Test
    void aLimitOnUsesCutsWhatWaitsAndOneOnAirTimeEndsOnlyTheSource() throws Exception {
        Run cut = new TimedLink(folder, CLEAN)
                .until(1000, Double.POSITIVE_INFINITY)
                .carry(every(500, 40, 96));
        assertThat(cut.packets())
                .extracting(Row::fate)
                .containsExactly(
                        "delivered",
                        "delivered",
                        "delivered",
                        "delivered",
                        "delivered",
                        "cut",
                        "cut",
                        "cut",
                        "cut",
                        "cut");
        assertThat(cut.result().packets().packetsDropped()).isEqualTo(5);
        assertThat(new TimedLink(folder, CLEAN)
                        .until(Limits.UNLIMITED, 0.005)
                        .carry(every(500, 40, 96))
                        .count("delivered"))
                .isEqualTo(10);
    }

    @Test
    void aStreamArrivesWholeThroughAnOutageAndItsTraceShowsTheGap() throws Exception {
        byte[] content = new byte[9000];
        new Random(1).nextBytes(content);
        Settings link = HARQ.with(
                "channel.snr_db=30",
                "schedule=[{at_s: 0.04, set: {channel.gain_db: -inf}}, {at_s: 0.3, set: {channel.gain_db: 0}}]");
        Run run = new TimedLink(folder, link)
                .carry(Files.write(folder.resolve("in"), content).toString(), PayloadFormat.BYTES);
        assertThat(run.sink()).isEqualTo(content);
        assertThat(Files.readAllLines(folder.resolve("trace")))
                .hasSize(6)
                .map(Integer::valueOf)
                .isSorted()
                .noneMatch(ms -> ms > 40 && ms <= 300);
        assertThat(run.result().link().blocks().goodputBitsPerSecond())
                .isCloseTo(72_000 / run.result().timed().airSeconds(), within(1e-6));
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Settings anyLink(Random random) {
        List<String> keys = new ArrayList<>(List.of(
                "seed=" + random.nextInt(),
                "link.frame_uses=256",
                "channel.snr_db=" + (8 + random.nextInt(25)),
                "link.delay_ms=" + any(random, List.of(0, 0.3, 25)),
                "link.queue_bytes=" + any(random, List.of(700, 5000, 1 << 20)),
                "link.queue=" + any(random, List.of("fifo", "codel")),
                "link.discard_ms=" + any(random, List.of("", "", 0, 20)),
                "schedule=[{at_s: 0.05, set: {channel.gain_db: -inf}}, {at_s: 0.09, set: {channel.gain_db: 0, link.delay_ms: 2}}, {at_s: 0.2, set: {channel.doppler_hz: 300}}]",
                "channel.doppler_hz=40"));
        keys.addAll(List.of(any(
                        random,
                        List.of(
                                "link.sample_rate_hz=2.3e5",
                                "link.waveform=ofdm link.subcarriers=16 link.used_subcarriers=8 link.sample_rate_hz=5e5 channel.profile=etu receiver.csi=lmmse"))
                .split(" ")));
        keys.addAll(List.of(any(
                        random,
                        List.of(
                                "link.fec=none",
                                "link.fec=conv-1/2",
                                "link.fec=ldpc link.info_bits=200",
                                "link.fec=ldpc link.info_bits=400 link.harq=chase link.harq_transmissions=2",
                                "link.fec=ldpc link.info_bits=400 link.harq=incremental link.feedback_delay_frames=1",
                                "link.fec=ldpc link.info_bits=400 link.harq=incremental link.adapt=true link.feedback_delay_frames=8",
                                "link.fec=ldpc link.info_bits=400 link.adapt=true"))
                .split(" ")));
        return CLEAN.with(keys.toArray(String[]::new));
    }

    private static List<Arrival> anyArrivals(Random random) {
        List<Arrival> arrivals = new ArrayList<>();
        int gap = any(random, List.of(1500, 6000));
        for (long micros = 0;
                micros < 400_000;
                micros += random.nextInt(3) == 0 ? 0 : random.nextInt(gap * (random.nextInt(30) == 0 ? 20 : 2))) {
            byte[] bytes = new byte[random.nextInt(random.nextInt(8) == 0 ? 900 : 90)];
            random.nextBytes(bytes);
            arrivals.add(new Arrival(micros, bytes));
        }
        return arrivals;
    }

    @Test
    void anyLinkGivesEachPacketOneFateInOrderWholeAndNeverEarly() throws Exception {
        assertAnyLinks(0, 6);
    }

    @Test
    @Tag("system")
    void soDoManyMore() throws Exception {
        assertAnyLinks(20, 80);
    }

    private void assertAnyLinks(int from, int to) throws Exception {
        Set<String> fates = new HashSet<>();
        for (int seed = from; seed < to || (fates.size() < 4 && seed < 2 * to + 9); seed++) {
            Random random = new Random(SeedHash.mix(seed));
            Settings link = anyLink(random);
            List<Arrival> arrivals = anyArrivals(random);
            Run run = new TimedLink(folder, link).carry(arrivals);
            org.junit.jupiter.api.Assertions.assertAll(link.toJson(), () -> assertSound(link, arrivals, run));
            run.packets().forEach(row -> fates.add(row.fate()));
        }
        assertThat(fates).containsExactlyInAnyOrder("delivered", "overflow", "expired", "lost");
    }

    private static void assertSound(Settings link, List<Arrival> arrivals, Run run) {
        assertThat(run.packets())
                .map(row -> row.arrivedNs() + " " + row.bytes())
                .isEqualTo(arrivals.stream()
                        .map(arrival -> 1000 * arrival.micros() + " " + arrival.bytes().length)
                        .toList());
        StreamReport.Packets counts = run.result().packets();
        assertThat(List.of(
                        run.count("delivered"),
                        run.count("lost"),
                        run.count("expired"),
                        run.count("overflow") + run.count("expired"),
                        run.count("cut")))
                .containsExactly(
                        counts.packets() - counts.packetErrors(),
                        counts.packetErrors(),
                        run.result().timed().packetsExpired(),
                        counts.packetsDropped(),
                        0L);
        assertThat(run.delivered()).map(Row::deliveredNs).isSorted();
        double frameNs = link.airClock().frameNanos();
        int largest = link.layouts().stream()
                .mapToInt(FrameLayout::fullPayloadBytes)
                .max()
                .orElseThrow();
        Iterator<Arrival> output = run.capture().iterator();
        for (int packet = 0; packet < arrivals.size(); packet++) {
            Row row = run.packets().get(packet);
            if (row.fate().equals("delivered")) {
                Arrival written = output.next();
                assertThat(written.bytes()).isEqualTo(arrivals.get(packet).bytes());
                assertThat(1000 * written.micros() - row.deliveredNs()).isBetween(0L, 999L);
                double endNs = (Math.ceil(row.arrivedNs() / frameNs - 1e-6) + Math.ceil((row.bytes() + 4.0) / largest))
                        * frameNs;
                double delayNs = row.arrivedNs() >= 90_000_000
                        ? 2e6
                        : row.deliveredNs() < 90_000_000
                                ? link.timing().delayNs()
                                : Math.min(2_000_000, link.timing().delayNs());
                assertThat((double) row.deliveredNs()).isGreaterThan(endNs + delayNs - 1);
            }
        }
        assertThat(output.hasNext()).isFalse();
        assertThat((long) run.frames().size() * link.frameUses())
                .isEqualTo(run.result().link().detection().uses());
    }

    @Test
    void oneCaptureGivesOneOutputWithAnyThreadsAndInRealTime() throws Exception {
        Random random = new Random(3);
        Settings settings = HARQ.with(
                "link.adapt=true",
                "channel.snr_db=9",
                "channel.doppler_hz=30",
                "link.queue=codel",
                "schedule=[{at_s: 0.1, set: {channel.doppler_hz: 90}}, {at_s: 0.2, set: {channel.gain_db: -30}}, {at_s: 0.25, set: {channel.gain_db: 0}}]");
        List<Arrival> arrivals = anyArrivals(random);
        TimedLink link = new TimedLink(folder, settings);
        Run expected = link.carry(arrivals);
        assertThat(expected.count("lost")).isPositive();
        for (TimedLink other : List.of(new TimedLink(folder, settings, 3, link.limits()), link.inRealTime())) {
            Run run = other.carry(arrivals);
            assertThat(run.sink()).isEqualTo(expected.sink());
            assertThat(run.packets()).isEqualTo(expected.packets());
            assertThat(run.frames()).isEqualTo(expected.frames());
        }
    }
}

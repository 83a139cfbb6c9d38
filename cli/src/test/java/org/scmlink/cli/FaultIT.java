package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class FaultIT extends WholeLink {
    private static final String SCHEDULE =
            "--set schedule=[{\"at_use\":1e4,\"set\":{\"channel.snr_db\":12}}] --set link.frame_uses=512";

    private Fields undisturbed(int bytes) throws Exception {
        randomFile("in", bytes);
        return run("--source in --sink expected " + SCHEDULE).result();
    }

    /** Feeds the transmitter whole frames of the file, so that the test decides when the stream may end. */
    private void feed(Program transmitter, int fromFrame, int toFrame) throws IOException {
        byte[] all = Files.readAllBytes(folder.resolve("in"));
        transmitter.process.getOutputStream().write(all, 448 * fromFrame, 448 * (toFrame - fromFrame));
        transmitter.process.getOutputStream().flush();
    }

    @Test
    void killedNodesAndACutConnectionChangeNothing() throws Exception {
        Fields expected = undisturbed(1_500_000);
        Nodes nodes = new Nodes(SCHEDULE);
        try (Relay relay = new Relay(nodes.receiverPort)) {
            // Slow enough that the file outlasts the three faults.
            Program transmitter = nodes.transmitter("--source in --rate 2e5");
            Program channel = nodes.channel(relay.port(), "");
            Program receiver = nodes.receiver("--sink out");
            Http sending = transmitter.http("transmitter");
            receiver.http("receiver").awaitFlow();

            channel.kill();
            sending.awaitMetric("peer_connected", joined -> joined == 0);
            assertThat(sending.get("/health").status()).isEqualTo(503);
            channel = nodes.channel(relay.port(), "");
            receiver.http("receiver").awaitFlow();

            relay.cut();
            await("a third handshake", () -> relay.seen().split("\"under_way\":true", -1).length > 2);
            receiver.http("receiver").awaitFlow();

            receiver.kill();
            assertThat(Files.size(folder.resolve("out"))).isBetween(1L, 1_499_999L);
            assertThat(nodes.receiver("--sink other").failure(2)).contains("resumes at byte");
            receiver = nodes.receiver("--sink out");

            assertSameCounts(receiver.result(), expected);
            assertSameFiles("expected", "out");
            transmitter.exits(0);
            channel.exits(0);
        }
    }

    @Test
    void framesFromBeforeAChangeAreRepeatedWithTheirOwnSettings() throws Exception {
        String small = " --set channel.coherence_uses=64";
        randomFile("in", 448 * 40);
        Fields expected = run("--source in --sink expected " + SCHEDULE + small).result();
        Nodes nodes = new Nodes(SCHEDULE + small);
        Program transmitter = nodes.transmitter("--source -");
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("--sink out");
        feed(transmitter, 0, 5);
        receiver.http("receiver").awaitMetric("frames_total", frames -> frames == 5);
        receiver.signal("STOP");
        feed(transmitter, 5, 40);
        channel.http("channel")
                .awaitMetric("snr_db", snr -> snr == 12)
                .awaitMetric("frames_total", frames -> frames > 21);
        receiver.kill();
        receiver = nodes.receiver("--sink out");
        transmitter.http("transmitter").awaitMetric("frames_repeated_total", frames -> frames > 15);
        transmitter.process.getOutputStream().close();
        assertSameCounts(receiver.result(), expected);
        assertSameFiles("expected", "out");
    }

    /** A slow receiver fills its own ring and then the channel's, so changes must wait for room in both. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aChangeThatFindsARingFullCutsNoConnection(int threads) throws Exception {
        Files.write(
                folder.resolve("steps.csv"),
                Stream.concat(
                                Stream.of("at_s,channel.snr_db"),
                                IntStream.rangeClosed(1, 300)
                                        .mapToObj(step -> (step + step / 3) + "," + (5 + step % 7)))
                        .toList());
        String link =
                "--uses 1.7e6 --set schedule=steps.csv --set link.frame_uses=4096 --set link.sample_rate_hz=4096 --set receiver.detector=suboptimal --set link.fec=ldpc";
        Program live = run(link + " --transport tcp --threads " + threads);
        Fields result = live.result();
        assertThat(live.err()).doesNotContain("closed a connection", "is gone");
        assertSameCounts(result, scmlink("sweep --json " + link).result());
    }

    @Test
    void aKilledTransmitterLeavesAnIncompleteResult() throws Exception {
        randomFile("in", 448 * 100);
        Nodes nodes = new Nodes("--peer-timeout 1s --set link.frame_uses=512 --set channel.snr_db=inf");
        Program receiver = nodes.receiver("--sink out");
        Program channel = nodes.channel();
        Program transmitter = nodes.transmitter("--source -");
        feed(transmitter, 0, 100);
        receiver.http("receiver").awaitMetric("payload_bytes_total", bytes -> bytes == 448 * 100);
        transmitter.kill();
        assertThat(receiver.failure(1)).contains("no word from the transmitter for 1 s");
        assertThat(receiver.rows().get(0).flag("complete")).isFalse();
        assertSameFiles("in", "out");
        channel.exits(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"transmitter", "channel", "receiver"})
    void aNodeStoppedForThirtySecondsLosesNothing(String role) throws Exception {
        Fields expected = undisturbed(5_000_000);
        Nodes nodes = new Nodes(SCHEDULE);
        Map<String, Program> all = Map.of(
                "transmitter",
                nodes.transmitter("--source in --rate 1e6"),
                "channel",
                nodes.channel(),
                "receiver",
                nodes.receiver("--sink out"));
        all.get("receiver").http("receiver").awaitFlow();
        String witness = role.equals("transmitter") ? "receiver" : "transmitter";
        Http meters = all.get(witness).http(witness);
        all.get(role).signal("STOP");
        meters.awaitMetric("peer_connected", joined -> joined == 0);
        double frames = meters.metric("frames_total");
        Thread.sleep(25_000);
        assertThat(meters.metric("frames_total")).isEqualTo(frames);
        assertThat(meters.metric("throughput_bytes_per_second")).isZero();
        assertThat(meters.metric("ring_fill_ratio")).isEqualTo(witness.equals("transmitter") ? 1 : 0);
        assertThat(Program.memory(all.get(witness).process.toHandle(), "VmHWM")).isLessThan(256);
        all.get(role).signal("CONT");
        assertSameCounts(all.get("receiver").result(), expected);
        assertSameFiles("expected", "out");
    }

    /** The frozen channel stands in for one that takes seconds over a huge frame. */
    @Test
    void aChannelWithHugeFramesMayBeSilentForLonger() throws Exception {
        Nodes nodes = new Nodes("--set scheme.tx_antennas=64 --set channel.rx_antennas=64"
                + " --set channel.coherence_uses=1e6 --set link.frame_uses=24000");
        Program transmitter = nodes.transmitter("--source -");
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("");
        receiver.http("receiver").awaitMetric("peer_connected", joined -> joined == 1);
        Http sending = transmitter.http("transmitter");
        sending.awaitMetric("peer_connected", joined -> joined == 1);
        channel.signal("STOP");
        Thread.sleep(8000);
        assertThat(sending.metric("peer_connected")).isOne();
        assertThat(receiver.http("receiver").metric("peer_connected")).isOne();
        channel.signal("CONT");
        transmitter.process.getOutputStream().close();
        assertThat(receiver.result().flag("complete")).isTrue();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskOrAClosedSinkEndsTheRun() throws Exception {
        assertThat(run("--duration forever --sink /dev/full").failure(1)).contains("/dev/full", "No space left");
        assertThat(shell("'" + SCMLINK + "' run --http-port 0 --duration forever --sink - | head -c 1")
                        .failure(1))
                .contains("standard output", "Broken pipe");
    }

    /** Ten minutes of a paced file, with fifty kills, over TCP and over Unix domain sockets. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("long")
    void soak(boolean unix) throws Exception {
        int seconds = 600;
        int rate = 200_000;
        Fields expected = undisturbed(seconds * rate / 8 * 7);
        Nodes nodes = new Nodes(SCHEDULE, unix);
        Program transmitter = nodes.transmitter("--source in --rate " + rate);
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("--sink out");
        Random random = new Random(1);
        List<Double> memory = new ArrayList<>();
        for (int kill = 0; kill < 50; kill++) {
            Thread.sleep(500 + random.nextInt(22_000));
            memory.add(Program.memory(transmitter.process.toHandle(), "VmRSS"));
            if (random.nextBoolean()) {
                channel.kill();
                channel = nodes.channel();
            } else {
                receiver.kill();
                receiver = nodes.receiver("--sink out");
            }
        }
        System.out.println("frames repeated: " + transmitter.http("transmitter").metric("frames_repeated_total")
                + "; transmitter's MiB at each kill: "
                + memory.stream().map(Math::round).toList());
        assertSameCounts(receiver.result(), expected);
        assertSameFiles("expected", "out");
        assertThat(memory.get(49)).isLessThan(1.1 * memory.get(15));
    }
}

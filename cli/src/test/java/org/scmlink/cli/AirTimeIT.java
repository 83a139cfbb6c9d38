package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Timed links as users run them. Needs tshark, editcap and tcpdump. */
@Tag("system")
class AirTimeIT extends WholeLink {
    /** Frames of 1 ms, of which some fail. */
    private static final String LINK = " link.yaml ";

    private static final String CAPTURE = " --source in.pcap --source-format pcap ";

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("link.yaml"), """
        scheme: {type: sm, tx_antennas: 2, modulation: qpsk}
        channel: {rx_antennas: 2, fading: rayleigh, doppler_hz: 20, snr_db: 12}
        link: {frame_uses: 512, sample_rate_hz: 512000, fec: ldpc, info_bits: 1000, harq: incremental, adapt: true, delay_ms: 30}
        schedule: drive.csv
        """);
        Files.writeString(
                folder.resolve("drive.csv"),
                "at_s,snr_db\n"
                        + IntStream.range(0, 2000)
                                .mapToObj(row -> row + "e-2," + (row % 100 > 85 ? -15 : 8 + row % 9) + "\n")
                                .collect(Collectors.joining()));
        Random random = new Random(1);
        ByteBuffer capture = ByteBuffer.allocate(24 + 1500 * 76)
                .putInt(0xa1b2c3d4)
                .putInt(0x20004)
                .putLong(0)
                .putInt(60)
                .putInt(1);
        for (int packet = 0; packet < 1500; packet++) {
            byte[] kept = new byte[60];
            random.nextBytes(kept);
            capture.putInt(1_700_000_000 + packet / 250)
                    .putInt(packet % 250 * 4000)
                    .putInt(60)
                    .putInt(60 + packet % 7 * 50)
                    .put(kept);
        }
        Files.write(folder.resolve("in.pcap"), capture.array());
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    @Test
    void everyFormOfACaptureAndItsReplayGiveOneOutputThatRealToolsOpen() throws Exception {
        Fields result = run(LINK + CAPTURE
                        + "--sink out.pcap --sink-format pcap --packet-log packets.csv --frame-log frames.csv --record take")
                .result();
        long delivered = result.count("packets") - result.count("packet_errors");
        assertThat(result.count("packet_errors")).isPositive();
        assertThat(lines("packets.csv"))
                .hasSize(1501)
                .filteredOn(row -> row.endsWith("delivered"))
                .hasSize((int) delivered);
        assertThat(shell("tcpdump -qn -r - < out.pcap | grep -c '^[0-9]'")
                        .exits(0)
                        .out()
                        .strip())
                .isEqualTo("" + delivered);
        assertThat(shell("tshark -r out.pcap -T fields -e frame.time_epoch -e frame.len -e frame.cap_len")
                        .exits(0)
                        .out()
                        .lines()
                        .limit(2))
                .map(row -> row.replaceFirst("\\d{8}\\t", " "))
                .containsExactly("1700000000.0 60\t60", "1700000000.0 110\t60");

        shell("editcap -F pcapng in.pcap - | gzip | '" + SCMLINK + "' run --http-port 0 --threads 2" + LINK
                        + "--source - --source-format pcap --sink - --sink-format pcap > piped.pcap")
                .exits(0);
        assertSameFiles("out.pcap", "piped.pcap");
        Files.delete(folder.resolve("drive.csv"));
        Fields replayed = scmlink("replay take --json --sink replayed.pcap --sink-format pcap")
                .result();
        assertSameFiles("out.pcap", "replayed.pcap");
        for (String field : List.of("air_seconds", "delay_ms_p99", "packet_errors", "goodput_bits_per_second")) {
            assertThat(replayed.number(field)).as(field).isEqualTo(result.number(field));
        }
        scmlink("plot frames.csv packets.csv --out drive.svg").exits(0);
        assertThat(folder.resolve("drive.svg"))
                .content()
                .contains("SNR (dB)", "Mode", "Mbit/s", "Delay (ms)", "Share of packets");
    }

    @Test
    void aSweepOfAnAirTimeCountsAsTheLinkDoes() throws Exception {
        Program sweep = scmlink("sweep --json --air-time 1.5s --out curves" + LINK);
        Fields live = run(LINK + "--air-time 1.5s").result();
        assertSameCounts(sweep.result(), live);
        assertThat(live.count("uses")).isEqualTo(1500 * 512);
        assertThat(live.number("air_seconds")).isEqualTo(1.5);
        assertThat(sweep.err()).contains("note: link.delay_ms is passed over");
    }

    @Test
    void inRealTimeNoDatagramIsEarlyAndTheLogIsWholeAfterCtrlC() throws Exception {
        int in = freePort();
        Files.writeString(folder.resolve("drive.csv"), "at_s,snr_db\n1,40\n");
        try (DatagramSocket socket = new DatagramSocket(freePort(), LOOPBACK)) {
            socket.setSoTimeout(20_000);
            Program link = run(LINK + "--realtime --name car --packet-log packets.csv --source udp://127.0.0.1:" + in
                    + " --sink udp://127.0.0.1:" + socket.getLocalPort());
            Http receiver = link.http("receiver").awaitMetric("snr_db{link=\"car\"}", snr -> snr == 40);
            List<Long> took = new ArrayList<>();
            for (int packet = 0; packet < 40; packet++) {
                if (packet == 20) {
                    scmlink("set link.delay_ms=80 --http-port " + receiver.port())
                            .exits(0);
                }
                long sentNs = System.nanoTime();
                socket.send(new DatagramPacket(new byte[20], 20, LOOPBACK, in));
                socket.receive(new DatagramPacket(new byte[99], 99));
                took.add(System.nanoTime() - sentNs);
            }
            assertThat(receiver.metric("packet_delay_seconds_count")).isEqualTo(40);
            link.signal("INT");
            assertThat(link.result().count("packets")).isEqualTo(40);
            for (int packet = 0; packet < 40; packet++) {
                String[] row = lines("packets.csv").get(packet + 1).split(",", -1);
                assertThat(Double.parseDouble(row[3]) - Double.parseDouble(row[2]))
                        .isBetween(packet < 20 ? 0.0309 : 0.0809, took.get(packet) / 1e9);
            }
        }
    }

    @Test
    void aPipeInRealTimeCrossesAPauseWhole() throws Exception {
        randomFile("in", 150_000);
        shell("(head -c 100000 in; sleep 4; tail -c +100001 in) | '" + SCMLINK
                        + "' run --http-port 0 --realtime --source - --sink out --frame-log frames.csv" + LINK)
                .exits(0);
        assertSameFiles("in", "out");
    }

    @Test
    void aKilledChannelOrReceiverLeavesTheLogTrue() throws Exception {
        run(LINK + CAPTURE + "--packet-log expected.csv").result();
        Nodes nodes = new Nodes(LINK);
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("--sink out.pcap --sink-format pcap");
        Program transmitter = nodes.transmitter(CAPTURE + "--packet-log packets.csv --rate 2e5");
        receiver.http("receiver").awaitFlow();
        channel.kill();
        nodes.channel();
        receiver.http("receiver").awaitMetric("frames_total", frames -> frames > 600);
        receiver.kill();
        Fields result = nodes.receiver("--sink out.pcap --sink-format pcap").result();
        transmitter.exits(0);
        List<String> changed = new ArrayList<>(lines("packets.csv"));
        assertThat(changed)
                .hasSize(1501)
                .filteredOn(row -> row.endsWith("lost"))
                .hasSize((int) result.count("packet_errors"));
        changed.removeAll(lines("expected.csv"));
        // The packet that was under way may be lost, and the few behind a block that was given up may wait a turn
        // longer.
        assertThat(changed)
                .hasSizeLessThan(9)
                .filteredOn(row -> row.endsWith("lost"))
                .hasSizeLessThan(2);
        assertThat(shell("tshark -r out.pcap | wc -l").exits(0).out().strip())
                .isEqualTo("" + (result.count("packets") - result.count("packet_errors")));
    }

    @Test
    void whatCannotWorkIsRefusedWithItsReason() throws Exception {
        assertThat(run("--air-time 1s").failure(2)).contains("needs link.sample_rate_hz");
        assertThat(run(LINK + "--frame-log f.csv --source udp://127.0.0.1:" + freePort())
                        .failure(2))
                .contains("need --realtime");
        assertThat(run(LINK + CAPTURE + "--packet-log in.pcap").failure(2)).contains("is also the source");
        assertThat(run(LINK + "--packet-log p.csv").failure(2)).contains("needs packets");
        assertThat(run(LINK + "--source drive.csv --source-format pcap --sink in.pcap")
                        .failure(2))
                .contains("neither pcap nor pcapng");
        Files.write(
                folder.resolve("in.pcap"),
                Arrays.copyOf(Files.readAllBytes(folder.resolve("in.pcap")), 24 + 3 * 76 + 20));
        Program cut = run(LINK + CAPTURE);
        assertThat(cut.result().count("packets")).isEqualTo(3);
        assertThat(cut.err()).contains("ends inside a record");
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FeedbackIT extends WholeLink {
    private static final String SLOW =
            "--set scheme.type=sm --set scheme.tx_antennas=2 --set channel.fading=rayleigh --set channel.rx_antennas=2 --set channel.doppler=2e-6 --set link.fec=ldpc --set link.harq=incremental ";

    @Test
    @Tag("system")
    void runSweepAndReplayCountAlike() throws Exception {
        String link = SLOW
                + "--set link.adapt=true --set link.frame_uses=300 --set channel.doppler=1e-3 --set channel.snr_db=8 --uses 60001 --set schedule=[{\"at_use\":3e4,\"set\":{\"channel.snr_db\":-9}}]";
        Program sweep = scmlink("sweep --json " + link);
        Fields live = run(link + " --threads 2 --record take").result();
        assertThat(live.count("blocks_lost")).isPositive();
        assertSameBlocks(sweep.result(), live);
        assertSameBlocks(scmlink("replay take --json").result(), live);
        assertThat(scmlink("replay take --set receiver.iterations=3").failure(2))
                .contains("its own receiver asked for");
    }

    private static void assertSameBlocks(Fields actual, Fields expected) {
        assertSameCounts(actual, expected);
        for (String field : List.of(
                "blocks", "block_failure_ratios", "goodput_bits_per_use", "goodput_bits_per_use_low", "modes")) {
            assertThat(actual.map().get(field))
                    .as(field)
                    .isEqualTo(expected.map().get(field));
        }
    }

    @Test
    @Tag("system")
    void aLargeFileArrivesWholeThroughKillsAndADropOfTheSnr() throws Exception {
        randomFile("in", 20_000_000);
        String link = SLOW
                + "--set scheme.modulation=64qam --set link.code_rate=3/4 --set channel.doppler=2e-5 --set channel.snr_db=17 --set schedule=[{\"at_use\":1.2e7,\"set\":{\"channel.snr_db\":-3}},{\"at_use\":1.4e7,\"set\":{\"channel.snr_db\":17}}] ";
        Nodes nodes = new Nodes(link, true);
        Program transmitter = nodes.transmitter("--source in");
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("--sink out --threads 2");
        for (int round = 0; round < 2; round++) {
            receiver.http("receiver").awaitMetric("frames_total", frames -> frames > 200);
            channel.kill();
            channel = nodes.channel();
            receiver.http("receiver").awaitFlow().awaitFlow();
            receiver.kill();
            receiver = nodes.receiver("--sink out --threads " + (2 - round));
        }
        Fields disturbed = receiver.result();
        transmitter.exits(0);
        assertSameFiles("in", "out");
        assertThat(disturbed.count("blocks_lost")).isPositive();
        assertThat((Double) disturbed.list("block_failure_ratios").get(0)).isBetween(0.2, 0.33);
        assertSameBlocks(disturbed, run(link + "--source in").result());
    }

    @Test
    @Tag("system")
    void aDeadChannelEndsTheLinkWithTheReason() throws Exception {
        randomFile("in", 1000);
        assertThat(run(SLOW
                                + "--set channel.snr_db=-40 --set link.info_bits=64 --set link.frame_uses=32 --set link.harq_transmissions=1 --source in --sink out")
                        .failure(1))
                .contains("the channel carries nothing");
        assertThat(folder.resolve("out")).isEmptyFile();
    }

    @Test
    @Tag("system")
    void aLoneDatagramArrivesAndALostOneIsCounted() throws Exception {
        int port = freePort();
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            socket.setSoTimeout(30_000);
            Program link = run(SLOW + "--set channel.doppler= --set channel.snr_db=0 --source udp://127.0.0.1:" + port
                    + " --sink udp://127.0.0.1:" + socket.getLocalPort());
            Http receiver = link.http("receiver");
            DatagramPacket arrived = new DatagramPacket(new byte[9999], 9999);
            socket.send(new DatagramPacket(new byte[3000], 3000, LOOPBACK, port));
            socket.receive(arrived);
            assertThat(arrived.getLength()).isEqualTo(3000);
            receiver.patch("{\"channel.snr_db\":-30}");
            socket.send(new DatagramPacket(new byte[5], 5, LOOPBACK, port));
            receiver.awaitMetric("blocks_lost_total", lost -> lost == 1).patch("{\"channel.snr_db\":20}");
            socket.send(new DatagramPacket(new byte[7], 7, LOOPBACK, port));
            socket.receive(arrived);
            assertThat(arrived.getLength()).isEqualTo(7);
            link.signal("TERM");
            assertThat(link.result().map())
                    .containsEntry("packets", 3L)
                    .containsEntry("packet_errors", 1L)
                    .containsEntry("payload_bytes", 3007L);
            assertThat((Double) link.result().list("block_failure_ratios").get(0))
                    .isGreaterThan(0.5);
        }
    }

    @Test
    void threeBitsCrossAndTheLinkEnds() throws Exception {
        Files.writeString(folder.resolve("in"), "101");
        run(SLOW + "--source in --source-format text --sink out --sink-format text")
                .exits(0);
        assertSameFiles("in", "out");
    }
}

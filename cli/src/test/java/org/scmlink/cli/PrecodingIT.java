package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class PrecodingIT extends WholeLink {
    private static final String SM =
            "--set scheme.type=sm --set scheme.tx_antennas=2 --set link.array_antennas=4 --set channel.snr_db=6 --set link.frame_uses=1024 ";
    private static final String RANKS = ROOT.resolve("config/ranks.yaml").toString();

    @ParameterizedTest
    @ValueSource(
            strings = {
                SM + "--set link.precoding=distance --set channel.csi_error_variance=0.01",
                SM
                        + "--set link.precoding=svd --set link.precoding_csi=reported --set channel.doppler=1e-5 --set link.fec=conv-1/2",
                SM
                        + "--set link.precoding=zf --set channel.rx_antennas=2 --set link.waveform=ofdm --set receiver.csi=lmmse --set channel.coherence_uses=1792",
                "--set scheme.type=dsm --set scheme.tx_antennas=2 --set scheme.modulation=qpsk --set receiver.csi=differential --set channel.doppler=1e-3 --set channel.snr_db=5",
                SM
                        + "--set link.precoding=norm --set channel.interferers=1 --set channel.sir_db=3 --set receiver.interference=reject --set channel.coherence_uses=3",
                "config/cell.yaml --set channel.profile=cdl-d --set channel.interferers=1 --set channel.sir_db=8 --set receiver.interference=reject",
                "config/ranks.yaml"
            })
    void aLiveLinkItsReplayAndASweepCountAlike(String scenario) throws Exception {
        String link = scenario.replace("config/", ROOT.resolve("config") + "/") + " --uses 200000";
        Fields live = run(link + " --threads 2 --record recording").result();
        assertThat(live.count("bit_errors")).isPositive();
        assertSameCounts(scmlink("sweep --json " + link).result(), live);
        assertSameCounts(scmlink("replay --json recording").result(), live);
    }

    @Test
    void aFileCrossesWithChosenLayersWhileTheReceiverIsRestarted() throws Exception {
        randomFile("file", 1_500_000);
        Nodes nodes = new Nodes(RANKS);
        Program transmitter = nodes.transmitter("--source file --rate 2e5");
        nodes.channel();
        Program first = nodes.receiver("--sink copy");
        first.http("receiver").awaitFlow();
        first.kill();
        Fields result = nodes.receiver("--sink copy").result();
        transmitter.exits(0);
        assertSameFiles("file", "copy");
        assertThat(result.objects("modes").stream()
                        .map(mode -> mode.count("layers"))
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "conv-1/2", "ldpc"})
    void anIdleLinkSoundsForItsPrecoder(String code) throws Exception {
        Program net = net(
                        "--set link.adapt=false --set link.harq=none --set link.fec=" + code
                                + " --set link.precoding=svd --set link.precoding_csi=reported --set link.array_antennas=4 --set channel.snr_db=45 --set scheme.type=vblast --set scheme.modulation=qpsk --frame-log frames.csv",
                        "",
                        "ping -c 3 -i 0.5 $SCMLINK_BASE")
                .exits(0);
        assertThat(net.out()).contains("3 received");
        assertThat(Files.readAllLines(folder.resolve("frames.csv"))).hasSizeGreaterThan(80);
    }
}

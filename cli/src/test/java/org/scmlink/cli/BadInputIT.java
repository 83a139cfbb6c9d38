package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;

class BadInputIT extends WholeLink {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sink kept --set channel.snr=3                  | did you mean channel.snr_db
            --sink kept missing.yaml                         | missing.yaml: no such file
            --sink kept --source missing                     | cannot read the source missing
            --sink kept --uses 1.5                           | a whole number
            --sink nowhere/out                               | cannot write the sink nowhere/out
            --source kept --sink alias                       | the same file as the source
            --sink kept --record .                           | never overwritten
            --sink kept --source udp://127.0.0.1:BUSY        | cannot listen on 127.0.0.1:
            """)
    @Tag("system")
    void oneMessageAndNothingTouched(String arguments, String message) throws Exception {
        Path kept = Files.writeString(folder.resolve("kept"), "precious");
        Files.createLink(folder.resolve("alias"), kept);
        try (DatagramSocket busy = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Program link = run(arguments.replace("BUSY", String.valueOf(busy.getLocalPort())));
            assertThat(link.failure(2)).contains(message);
            assertThat(link.out()).isEmpty();
        }
        assertThat(kept).hasContent("precious");
    }

    @Test
    void aBusyPortIsNamed() throws Exception {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(scmlink("receiver --http-port 0 --sink out --listen " + busy.getLocalPort())
                            .failure(2))
                    .contains(":" + busy.getLocalPort(), "in use");
            assertThat(scmlink("channel --listen 0 --http-port " + busy.getLocalPort())
                            .failure(2))
                    .contains("--http-port", "in use");
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(booleans = {true, false})
    void nodesThatDisagreeAllSayWhy(boolean transmitterDiffers) throws Exception {
        Nodes nodes = new Nodes("");
        String odd = " --set scheme.modulation=qpsk";
        Program receiver = nodes.receiver("--sink out" + (transmitterDiffers ? "" : odd));
        receiver.http("receiver");
        for (Program node : List.of(receiver, nodes.channel(), nodes.transmitter(transmitterDiffers ? odd : ""))) {
            assertThat(node.failure(2)).contains("scheme.modulation is", "qpsk", "16qam");
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    @Tag("system")
    void strayBytesAreCountedAndTheLinkLivesOn() throws Exception {
        Nodes nodes = new Nodes("");
        Program transmitter = nodes.transmitter("--duration forever");
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("");
        Http meters = receiver.http("receiver").awaitFlow();
        List<byte[]> strays = List.of(
                "GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8),
                "SCML".getBytes(UTF_8),
                ByteBufUtil.getBytes(Wire.message(Wire.VERSION, MessageType.FRAME, new byte[99])),
                ByteBufUtil.getBytes(Wire.message(Wire.VERSION, MessageType.HELLO, "{}".getBytes(UTF_8))));
        for (int port : new int[] {nodes.channelPort, nodes.receiverPort}) {
            for (byte[] stray : strays) {
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                    socket.getOutputStream().write(stray);
                    socket.shutdownOutput();
                    socket.getInputStream().readAllBytes();
                }
            }
        }
        channel.http("channel").awaitMetric("frames_rejected_total", count -> count == strays.size());
        meters.awaitMetric("frames_rejected_total", count -> count == strays.size())
                .awaitFlow();
        assertThat(nodes.transmitter("").failure(2)).contains("busy");
        transmitter.signal("TERM");
        assertThat(receiver.result().flag("complete")).isTrue();
        channel.exits(0);
        transmitter.exits(0);
    }

    /** The refusal comes before any socket is opened. */
    @Test
    @Tag("system")
    void listeningBeyondLoopbackNeedsTheToken() throws Exception {
        assertThat(scmlink("receiver --http-port 0 --listen 0.0.0.0:0").failure(2))
                .contains("SCMLINK_TOKEN");
        assertThat(scmlink("receiver --http-port 0 --listen 0 --http-host 0.0.0.0")
                        .failure(2))
                .contains("SCMLINK_TOKEN");
    }

    @Test
    void analyzeRefusesWhatTheTheoryDoesNotCover() throws Exception {
        Program analyze = scmlink("analyze --vary receiver.detector=ml,suboptimal --out theory");
        assertThat(analyze.failure(2)).contains("does not cover the suboptimal detector");
        assertThat(analyze.out()).isEmpty();
        assertThat(folder.resolve("theory")).doesNotExist();
    }
}

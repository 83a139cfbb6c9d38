package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class FadeSocketsIT extends WholeLink {

    @Test
    void datagramsComeBackWholeAndFitAnEthernetFrame() throws Exception {
        byte[] sent = ramp(20_000);
        int port = freePort();
        try (DatagramSocket peer = new DatagramSocket(0, LOOPBACK)) {
            peer.setSoTimeout(60_000);
            Program fade = fade("--samples 20000 --input udp://127.0.0.1:" + port + " --output udp://127.0.0.1:"
                    + peer.getLocalPort());
            fade.http("fade");
            ByteArrayOutputStream back = new ByteArrayOutputStream();
            DatagramPacket reply = new DatagramPacket(new byte[1 << 16], 1 << 16);
            for (int from = 0; from < sent.length; from += 8000) {
                peer.send(new DatagramPacket(sent, from, 8000, LOOPBACK, port));
                while (back.size() < from + 8000) {
                    peer.receive(reply);
                    assertThat(reply.getLength()).isBetween(8, 1472);
                    back.write(reply.getData(), 0, reply.getLength());
                }
            }
            assertThat(back.toByteArray()).isEqualTo(sent);
            assertThat(fade.result().count("samples_lost")).isZero();
        }
    }

    @Test
    void aTimeLimitLeavesInThePipeAllThatWasNotFaded() throws Exception {
        Files.write(folder.resolve("in"), ramp(1_000_000));
        Program fade = shell(
                "cat in | { '" + SCMLINK
                        + "' fade --json --http-port 0 --input - --output out --duration 1s --realtime --set link.sample_rate_hz=1e5; cat > rest; }; cat out rest > both");
        assertThat(fade.result().count("samples")).isBetween(1L, 900_000L);
        assertSameFiles("in", "both");
    }

    @Test
    void datagramsThatNoOneHearsAreAFailureWithACount() throws Exception {
        Files.write(folder.resolve("in"), ramp(20_000));
        Program fade = fade("--input in --output udp://127.0.0.1:" + freePort());
        assertThat(fade.failure(1)).contains("no one listened");
        assertThat(fade.rows().get(0).count("samples_lost")).isBetween(19_000L, 20_000L);
    }

    @Test
    void aLateAndSlowTcpReaderGetsEverySampleAndHoldsTheOtherOutputBack() throws Exception {
        byte[] sent = ramp(4_000_000);
        Files.write(folder.resolve("in"), sent);
        int port = freePort();
        Program fade = fade("--input in --input in --output copy --output tcp://127.0.0.1:" + port);
        await("the first call", () -> fade.err().contains("waiting for the output"));
        fade.http("fade").awaitMetric("samples_total", samples -> samples > 1_000_000);
        Thread.sleep(500);
        assertThat(Files.size(folder.resolve("copy"))).isLessThan(sent.length / 2);
        ByteArrayOutputStream back = new ByteArrayOutputStream();
        try (ServerSocket server = new ServerSocket(port, 1, LOOPBACK);
                Socket reader = server.accept()) {
            InputStream in = reader.getInputStream();
            for (byte[] piece = in.readNBytes(400_001); piece.length > 0; piece = in.readNBytes(400_001)) {
                Thread.sleep(30);
                back.write(piece);
                reader.getOutputStream().write('k');
            }
        }
        assertThat(fade.result().flag("complete")).isTrue();
        assertThat(ByteBuffer.wrap(back.toByteArray()).mismatch(ByteBuffer.wrap(sent)))
                .isEqualTo(-1);
        assertSameFiles("in", "copy");
    }
}

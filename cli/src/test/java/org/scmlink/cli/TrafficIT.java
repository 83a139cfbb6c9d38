package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@Tag("system")
class TrafficIT extends WholeLink {

    private static byte[] packet(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    private static byte[] receive(DatagramSocket socket) throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[1 << 16], 1 << 16);
        socket.setSoTimeout(30_000);
        socket.receive(datagram);
        return Arrays.copyOf(datagram.getData(), datagram.getLength());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void datagramsKeepTheirBoundariesAndDamagedOnesAreCounted(boolean deliverDamaged) throws Exception {
        int port = freePort();
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            Program link = run("--set channel.snr_db=inf --source udp://127.0.0.1:" + port + " --sink udp://127.0.0.1:"
                    + socket.getLocalPort()
                    + (deliverDamaged ? " --deliver-damaged --set link.fec=ldpc --set link.info_bits=1001" : ""));
            Http receiver = link.http("receiver");
            for (int length : new int[] {1, 0, 1472, 3580, 3582, 9000}) {
                socket.send(new DatagramPacket(packet(length), length, LOOPBACK, port));
                assertThat(receive(socket)).isEqualTo(packet(length));
            }
            receiver.patch("{\"channel.snr_db\":0}");
            socket.send(new DatagramPacket(packet(500), 500, LOOPBACK, port));
            receiver.awaitMetric("packet_errors_total", errors -> errors == 1).patch("{\"channel.snr_db\":\"inf\"}");
            socket.send(new DatagramPacket(packet(7), 7, LOOPBACK, port));
            if (deliverDamaged) {
                assertThat(receive(socket)).hasSize(500).isNotEqualTo(packet(500));
            }
            assertThat(receive(socket)).isEqualTo(packet(7));
            link.signal("TERM");
            assertThat(link.result().map())
                    .containsEntry("packets", 8L)
                    .containsEntry("packet_errors", 1L)
                    .containsEntry("packets_dropped", 0L)
                    .containsEntry("payload_bytes", 18_142L);
        }
    }

    @Test
    void tooMuchUdpIsDroppedAtTheQueueAndCountedApart() throws Exception {
        int port = freePort();
        Program link = run("--set channel.snr_db=inf --rate 1000 --source udp://127.0.0.1:" + port);
        Http transmitter = link.http("transmitter").awaitMetric("peer_connected", joined -> joined == 1);
        int sent = 300;
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            for (int i = 0; i < sent; i++) {
                socket.send(new DatagramPacket(packet(8000), 8000, LOOPBACK, port));
                Thread.sleep(2);
            }
        }
        transmitter.awaitMetric("packets_dropped_total", dropped -> dropped > 0);
        link.signal("TERM");
        Fields result = link.result();
        assertThat(result.count("packet_errors")).isZero();
        assertThat(result.count("packets") + result.count("packets_dropped")).isBetween(140L, (long) sent);
    }

    @Test
    void tcpStreamsCrossInBothRoles() throws Exception {
        byte[] sent = packet(40_000);
        for (boolean sourceListens : new boolean[] {true, false}) {
            int port = freePort();
            try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
                String listening = " tcp-listen://127.0.0.1:" + port;
                String calling = " tcp://127.0.0.1:" + server.getLocalPort();
                Program link = run("--set channel.snr_db=inf --source" + (sourceListens ? listening : calling)
                        + " --sink" + (sourceListens ? calling : listening));
                link.http("receiver");
                try (Socket caller = new Socket(LOOPBACK, port);
                        Socket called = server.accept()) {
                    Socket into = sourceListens ? caller : called;
                    (sourceListens ? called : caller)
                            .getOutputStream()
                            .write("a greeting that nobody reads".getBytes(UTF_8));
                    into.getOutputStream().write(sent);
                    into.shutdownOutput();
                    // The sink's peer reads only once the link is gone.
                    link.exits(0);
                    assertThat((sourceListens ? called : caller)
                                    .getInputStream()
                                    .readAllBytes())
                            .isEqualTo(sent);
                }
                assertThat(link.result().flag("complete")).isTrue();
            }
        }
    }

    @Test
    void zeroMqMessagesKeepTheirBoundaries() throws Exception {
        int in = freePort();
        int out = freePort();
        try (ZContext context = new ZContext();
                Input pull = Address.parse("zmq://127.0.0.1:" + out)
                        .input(new PeerPolicy(
                                "source", new Token(""), Duration.ZERO, false, notice -> {}, (bytes, cause) -> {}))) {
            ZMQ.Socket push = context.createSocket(SocketType.PUSH);
            push.setSendTimeOut(30_000);
            push.bind("tcp://127.0.0.1:" + in);
            Program link =
                    run("--set channel.snr_db=inf --source zmq://127.0.0.1:" + in + " --sink zmq://127.0.0.1:" + out);
            List<Integer> lengths = List.of(10, 20, 200_000, 0, 30);
            lengths.forEach(length -> assertThat(push.send(packet(length))).isTrue());
            for (int length : lengths) {
                assertThat(pull.read(1)).isEqualTo(ByteBuffer.wrap(packet(length)));
            }
            link.signal("TERM");
            assertThat(link.result().count("packets")).isEqualTo(lengths.size());
        }
    }
}

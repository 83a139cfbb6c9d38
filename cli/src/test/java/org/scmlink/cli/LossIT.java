package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** No byte may be lost while a link says that it is complete. */
class LossIT extends WholeLink {

    private static final String CLEAN = "--set channel.snr_db=inf ";

    @Test
    void aSourceWrittenAfterTheReceiverStartedIsNotWiped() throws Exception {
        Nodes nodes = new Nodes("");
        Program receiver = nodes.receiver("--sink f");
        receiver.http("receiver");
        Path file = Files.writeString(folder.resolve("f"), "precious");
        nodes.channel();
        assertThat(nodes.transmitter("--source f").failure(2)).contains("same file as the source");
        assertThat(file).hasContent("precious");
    }

    @Test
    @Tag("system")
    void aSlowTalkativeTcpReaderGetsTheWholeFile() throws Exception {
        byte[] sent = Files.readAllBytes(randomFile("in", 1_000_000));
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
            Program link = run(CLEAN + "--source in --sink tcp://127.0.0.1:" + server.getLocalPort());
            ByteArrayOutputStream got = new ByteArrayOutputStream();
            try (Socket peer = server.accept()) {
                InputStream in = peer.getInputStream();
                for (byte[] piece = in.readNBytes(16_384); piece.length > 0; piece = in.readNBytes(16_384)) {
                    got.write(piece);
                    peer.getOutputStream().write("ok".getBytes(UTF_8));
                    Thread.sleep(150);
                }
            }
            assertThat(got.toByteArray()).isEqualTo(sent);
            assertThat(link.result().flag("complete")).isTrue();
        }
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(booleans = {true, false})
    void whatATcpReaderNeverTakesIsAFailureWithACount(boolean closes) throws Exception {
        randomFile("in", 100_000);
        try (ServerSocket server = new ServerSocket()) {
            server.setReceiveBufferSize(4096);
            server.bind(new InetSocketAddress(LOOPBACK, 0));
            Program link = run(CLEAN + "--peer-timeout 2s --source in --sink tcp://127.0.0.1:" + server.getLocalPort());
            try (Socket peer = server.accept()) {
                peer.getInputStream().readNBytes(10);
                if (closes) {
                    peer.close();
                }
                assertThat(link.failure(1)).containsPattern("peer .*\\d+ bytes");
            }
            assertThat(link.rows().get(0).flag("complete")).isFalse();
        }
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(strings = {"--uses 5001", "--duration 300ms --rate 1e5"})
    void aPipeKeepsWhatWasNotCarried(String limit) throws Exception {
        randomFile("in", 3_000_000);
        Program link = shell("cat in | { '" + SCMLINK + "' run --http-port 0 " + CLEAN + limit
                        + " --source - --sink out; cat > rest; }; cat out rest > both")
                .exits(0);
        assertThat(link.err()).contains("the source had more");
        assertThat(Files.size(folder.resolve("out"))).isBetween(1000L, 100_000L);
        assertSameFiles("in", "both");
    }

    @ParameterizedTest
    @EnumSource(names = {"PUB", "REP", "SUB"})
    @Tag("system")
    void aZeroMqPeerOfTheWrongTypeIsNamed(SocketType type) throws Exception {
        try (ZContext context = new ZContext()) {
            int port = freePort();
            context.createSocket(type).bind("tcp://127.0.0.1:" + port);
            assertThat(run("--source zmq://127.0.0.1:" + port).failure(2)).contains("is a " + type + " socket", "PUSH");
        }
    }

    @Test
    @Tag("system")
    void longMessagesAreCountedAtAUdpSinkAndAnOversizeOneEndsTheSourceWithItsCause() throws Exception {
        try (ZContext context = new ZContext();
                DatagramSocket sink = new DatagramSocket(0, LOOPBACK)) {
            int port = freePort();
            ZMQ.Socket push = context.createSocket(SocketType.PUSH);
            push.setSendTimeOut(30_000);
            push.bind("tcp://127.0.0.1:" + port);
            Program link =
                    run(CLEAN + "--source zmq://127.0.0.1:" + port + " --sink udp://127.0.0.1:" + sink.getLocalPort());
            assertThat(push.send(new byte[65_508]) && push.send("after")).isTrue();
            DatagramPacket datagram = new DatagramPacket(new byte[99], 99);
            sink.setSoTimeout(30_000);
            sink.receive(datagram);
            assertThat(datagram.getLength()).isEqualTo(5);

            push.send(new byte[(16 << 20) + 1]);
            assertThat(link.failure(1)).contains("16 MiB");
            assertThat(link.rows().get(0).map())
                    .containsEntry("packets", 2L)
                    .containsEntry("packets_undelivered", 1L)
                    .containsEntry("complete", false);
        }
    }

    @Test
    @Tag("system")
    void aZeroMqSourceStopsTakingWhenTheStreamEnds() throws Exception {
        try (ZContext context = new ZContext()) {
            int port = freePort();
            ZMQ.Socket push = context.createSocket(SocketType.PUSH);
            push.setSndHWM(1);

            push.setSendTimeOut(100);
            push.bind("tcp://127.0.0.1:" + port);
            Program link = run(CLEAN + "--duration 1s --rate 1e5 --source zmq://127.0.0.1:" + port);
            long taken = 0;
            while (link.process.isAlive()) {
                taken += push.send(new byte[100_000]) ? 1 : 0;
            }
            // What the two sockets' buffers hold is beyond anyone's count.
            assertThat(taken - link.result().count("packets") - link.result().count("packets_dropped"))
                    .isBetween(0L, 100L);
            assertThat(link.err()).contains("the source had more");
        }
    }

    /** A preloaded library makes writes to the sample files hang while a flag file exists. It needs gcc. */
    @Test
    @Tag("system")
    void aStalledDiskDoesNotSilenceTheChannel() throws Exception {
        Files.writeString(folder.resolve("stall.c"), """
            #define _GNU_SOURCE
            #include <stdio.h>
            #include <string.h>
            #include <sys/syscall.h>
            #include <unistd.h>
            ssize_t write(int fd, const void *bytes, size_t count) {
                char link[64], path[4096] = {0};
                snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
                if (readlink(link, path, sizeof path - 1) > 0 && strstr(path, "sigmf-data"))
                    while (access("stall", F_OK) == 0) usleep(10000);
                return syscall(SYS_write, fd, bytes, count);
            }
            """);
        shell("gcc -shared -fPIC stall.c -o stall.so; touch stall").exits(0);
        Nodes nodes = new Nodes("--peer-timeout 1s");
        Program transmitter = nodes.transmitter("--uses 1e5");
        Program receiver = nodes.receiver("");
        environment.put("LD_PRELOAD", folder.resolve("stall.so").toString());
        nodes.channel(nodes.receiverPort, "--record take")
                .http("channel")
                .awaitMetric("frames_total", frames -> frames > 0);
        Thread.sleep(8000);
        assertThat(receiver.http("receiver").metric("frames_total"))
                .as("the disk did stall")
                .isZero();
        assertThat(transmitter.http("transmitter").metric("peer_connected")).isOne();
        Files.delete(folder.resolve("stall"));
        assertSameCounts(
                receiver.result(),
                scmlink("replay take/link.sigmf-collection --json").result());
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource({"text, bits, '0 1 1,0 1 0 0 0 1 1 1'", "bits, text, 01101000111"})
    void singleBitsCrossWithoutPadding(String from, String to, String content) throws Exception {
        UnaryOperator<String> asBits = text -> text.replace('0', '\0').replace('1', '\1');
        Files.writeString(folder.resolve("in"), from.equals("bits") ? asBits.apply(content) : content + "\r\n");
        assertThat(run(CLEAN + "--source in --sink out --source-format " + from + " --sink-format " + to)
                        .result()
                        .count("payload_bytes"))
                .isEqualTo(2);
        assertThat(Files.readString(folder.resolve("out")))
                .isEqualTo(to.equals("bits") ? asBits.apply("01101000111") : "01101000111");
    }

    @Test
    @Tag("system")
    void bitsThatAreNoneAndBytesThatAreBitsAreNamed() throws Exception {
        Files.writeString(folder.resolve("in"), "01101000111\n");
        assertThat(run("--source in --source-format bits --sink out").failure(2))
                .contains("byte 1 is \"0\"");
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(run("--source in").exits(0).err()).contains("--source-format text");
        assertThat(run("--source /dev/null").exits(0).err()).contains("carried nothing");
    }
}

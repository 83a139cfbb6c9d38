package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.internal.Resources;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

class FadeIT extends WholeLink {

    private float[] noise(String name, int samples) throws IOException {
        Random random = new Random(samples);
        ByteBuffer bytes =
                ByteBuffer.allocate(8 * samples).order(ByteOrder.LITTLE_ENDIAN).putFloat(-0f);
        while (bytes.hasRemaining()) {
            bytes.putFloat((float) (random.nextGaussian() / Math.sqrt(2)));
        }
        Files.write(folder.resolve(name), bytes.array());
        return read(name);
    }

    @Test
    void aCleanWireReturnsEveryBitAndAShortInputGoesOnAsSilence() throws Exception {
        noise("a", 100_003);
        float[] shorter = noise("b", 5000);
        Program fade = fade("--input a --input b --output x --output y.sigmf-meta");
        assertThat(fade.result().count("samples")).isEqualTo(100_003);
        assertThat(fade.err()).contains("input 2 ended after 5000 samples").doesNotContain("incubator");
        assertSameFiles("a", "x");
        assertThat(read("y.sigmf-data")).isEqualTo(Arrays.copyOf(shorter, 200_006));
        assertThat(Files.readString(folder.resolve("y.sigmf-meta"))).contains("cf32_le", "\"fading\" : \"identity\"");
    }

    @Test
    void wholeSamplePathsEqualADirectConvolution() throws Exception {
        float[] x = noise("in", 20_000);
        assertThat(
                        fade("--input in --output out --set link.sample_rate_hz=1e6 --set channel.profile=custom --set channel.path_delays_ns=0,3000,700000 --set channel.path_powers_db=0,0,-10")
                                .result()
                                .count("latency_samples"))
                .isZero();
        float[] y = read("out");
        for (int i = 0; i < x.length; i++) {
            assertThat((double) y[i])
                    .isCloseTo(
                            (x[i] + (i < 6 ? 0 : x[i - 6]) + (i < 1400 ? 0 : Math.sqrt(0.1) * x[i - 1400]))
                                    / Math.sqrt(2.1),
                            within(1e-5));
        }
    }

    @Test
    void theOutputDoesNotDependOnHowPiecesArriveOrOnAPeerComingBack() throws Exception {
        noise("in", 30_000);
        String channel = ROOT.resolve("config/fade.yaml")
                + " --set channel.doppler_hz=3e4 --set channel.phase_noise_hz=100 --set schedule=[{\"at_use\":12345,\"set\":{\"channel.cfo_hz\":5e4}}] --samples 30000 --output ";
        int port = freePort();
        Program live = fade(channel + "pieces --input tcp-listen://127.0.0.1:" + port);
        Program whole = fade(channel + "whole --input in --input-power 1 --kernel scalar");
        Http page = live.http("fade");
        assertThat(page.patch("{\"channel.snr_db\": 30}").body()).contains("\"at_use\":0");
        assertThat(page.patch("{\"channel.profile\": \"epa\"}").status()).isEqualTo(400);
        byte[] bytes = Files.readAllBytes(folder.resolve("in"));
        Random random = new Random(1);
        for (int half = 0; half < 2; half++) {
            try (Socket peer = new Socket(InetAddress.getLoopbackAddress(), port)) {
                peer.setTcpNoDelay(true);
                for (int from = half * 120_000, run; from < (half + 1) * 120_000; from += run, Thread.sleep(2)) {
                    run = Math.min((half + 1) * 120_000 - from, 1 + random.nextInt(1500));
                    peer.getOutputStream().write(bytes, from, run);
                }
            }
        }
        assertThat(live.result().count("latency_samples")).isEqualTo(9);
        whole.exits(0);
        assertSameFiles("whole", "pieces");
    }

    @Test
    void aSigmfArchiveOfInterleavedIntegersGivesItsAntennasAndRate() throws Exception {
        Files.write(folder.resolve("r.sigmf-data"), new byte[] {0x40, 0, (byte) 0x80, 0, 0x20, 0, 0, 0});
        Files.writeString(
                folder.resolve("r.sigmf-meta"),
                "{\"global\": {\"core:datatype\": \"ci16_be\", \"core:num_channels\": 2, \"core:sample_rate\": 2e6}}");
        shell("tar cf r.sigmf r.sigmf-meta r.sigmf-data").exits(0);
        Program clash = fade("--input r.sigmf-meta --output p --output q --set link.sample_rate_hz=1e6");
        fade("--input r.sigmf --output a --output b.sigmf-data").exits(0);
        assertThat(read("a")).containsExactly(0.5f, -1);
        assertThat(read("b.sigmf-data")).containsExactly(0.25f, 0);
        assertThat(Files.readString(folder.resolve("b.sigmf-meta"))).contains("\"core:sample_rate\" : 2000000");
        assertThat(clash.failure(2)).contains("sample rate of 2000000");
    }

    @Test
    @Tag("system")
    void aSigmfCollectionGivesItsAntennasInItsOwnOrder() throws Exception {
        Files.write(folder.resolve("a.sigmf-data"), new byte[] {(byte) 192, 0});
        Files.writeString(folder.resolve("a.sigmf-meta"), "{\"global\": {\"core:datatype\": \"cu8\"}}");
        Files.write(
                folder.resolve("b.sigmf-data"),
                ByteBuffer.allocate(16).putDouble(0.125).putDouble(-3).array());
        Files.writeString(folder.resolve("b.sigmf-meta"), "{\"global\": {\"core:datatype\": \"cf64_be\"}}");
        Files.writeString(
                folder.resolve("both.sigmf-collection"),
                "{\"collection\": {\"core:streams\": [{\"name\": \"b\"}, {\"name\": \"a\"}]}}");
        fade("--input both.sigmf-collection --output first --output second").exits(0);
        assertThat(read("first")).containsExactly(0.125f, -3);
        assertThat(read("second")).containsExactly(0.5f, -1);
        Files.delete(folder.resolve("a.sigmf-data"));
        assertThat(fade("--input both.sigmf-collection --output first --output second")
                        .failure(2))
                .contains("a.sigmf-data");
        assertThat(read("first")).hasSize(2);
    }

    @Test
    @Tag("system")
    void faultyInputsAreNamedAndLoseNoGoodSample() throws Exception {
        noise("in", 1000);
        assertThat(fade("--input in.cs16 --output out").failure(2)).contains("give --format");
        assertThat(fade("--input in --output ./in").failure(2)).contains("also an input");
        assertThat(fade("--input in --output out --set channel.fading=rayleigh").failure(2))
                .contains("must say how it moves");
        assertThat(fade("--input in --output out --set link.fec=ldpc").failure(2))
                .contains("no effect");
        assertThat(fade("--input in --output out --set channel.snr_db=20 --input-power 0.01")
                        .exits(0)
                        .err())
                .contains("set --input-power");
        Files.write(folder.resolve("in"), new byte[] {-1, -1, -1, -1, 0, 0, 0, 0, 1, 2, 3}, StandardOpenOption.APPEND);
        Program fade = fade("--input in --output out").exits(1);
        assertThat(fade.err()).contains("NaN", "middle of a sample");
        assertThat(read("out")).hasSize(2002);
    }

    /** As srsRAN does it: bare cf32, a request of one byte, and nothing sent until the last piece has come back. */
    @Test
    @Tag("system")
    void twoStacksInLockStepPassManyRequestsAcrossARestart() throws Exception {
        int[] ports = IntStream.range(0, 4).map(unused -> freePort()).toArray();
        List<Program> fades = new ArrayList<>();
        for (int way = 0; way < 4; way += 2) {
            fades.add(fade(
                    "--input zmq-req://127.0.0.1:" + ports[way] + " --output zmq-rep://127.0.0.1:" + ports[way + 1]));
        }
        Files.writeString(folder.resolve("stacks.py"), Resources.text(FadeIT.class, "/lock_step.py"));
        long samples = 0;
        for (int life = 0; life < 2; life++) {
            samples += Long.parseLong(shell("/usr/bin/python3 stacks.py 25000 "
                            + Arrays.stream(ports).mapToObj(Integer::toString).collect(Collectors.joining(" ")))
                    .exits(0)
                    .out()
                    .strip());
        }
        for (Program fade : fades) {
            fade.signal("TERM");
            assertThat(fade.result().count("samples")).isEqualTo(samples);
        }
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource({"push, pull, zmq, zmq", "pub, sub, zmq-sub, zmq-pub", "rep, req, zmq-req, zmq-rep"})
    void gnuRadioWorksOnBothSides(String sink, String source, String input, String output) throws Exception {
        noise("in", 200_000);
        int in = freePort();
        int out = freePort();
        Program fade = fade("--samples 200000 --input " + input + "://127.0.0.1:" + in + " --output " + output
                + "://127.0.0.1:" + out);
        fade.http("fade");
        Files.writeString(folder.resolve("radio.py"), """
    from gnuradio import blocks, gr, zeromq
    import os, time
    graph = gr.top_block()
    graph.connect(blocks.file_source(8, "in", False), zeromq.%s_sink(8, 1, "tcp://127.0.0.1:%s"))
    back = zeromq.%s_source(8, 1, "tcp://127.0.0.1:%s")
    out = blocks.file_sink(8, "out")
    out.set_unbuffered(True)
    graph.connect(back, out)
    time.sleep(3)
    graph.start()
    deadline = time.time() + 60
    while os.path.getsize("out") < os.path.getsize("in") and time.time() < deadline:
        time.sleep(0.1)
    os._exit(0)
    """.formatted(sink, in, source, out));
        shell("/usr/bin/python3 radio.py").exits(0);
        assertSameFiles("in", "out");
        assertThat(fade.result().flag("complete")).isTrue();
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource({"REP, zmq-req, REQ, zmq-rep", "PUB, zmq-sub, SUB, zmq-pub"})
    void theLinkTakesTheSamePatterns(SocketType giver, String source, SocketType taker, String sink) throws Exception {
        int in = freePort();
        int out = freePort();
        try (ZContext context = new ZContext()) {
            ZMQ.Socket giving = context.createSocket(giver);
            giving.bind("tcp://127.0.0.1:" + in);
            giving.setReceiveTimeOut(60_000);
            ZMQ.Socket taking = context.createSocket(taker);
            taking.setReceiveTimeOut(giver == SocketType.REP ? 60_000 : 200);
            run("--set channel.snr_db=inf --source " + source + "://127.0.0.1:" + in + " --sink " + sink
                            + "://127.0.0.1:" + out)
                    .http("receiver");
            taking.connect("tcp://127.0.0.1:" + out);
            assertThat(giver == SocketType.REP ? taking.send("?") && giving.recv() != null : taking.subscribe(""))
                    .isTrue();
            await("the message", () -> giving.send("hello") && "hello".equals(taking.recvStr()));
        }
    }
}

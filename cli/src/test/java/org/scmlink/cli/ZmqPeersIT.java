package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys, tags and restarts, against GNU Radio and libzmq. */
@Tag("system")
@Timeout(120)
class ZmqPeersIT extends WholeLink {
    private final int in = freePort();
    private final int out = freePort();

    /** Sends packets of 100 samples, each with some tags, and prints whether samples and tags came back alike. */
    private String flowGraph(String sink, String source, boolean tags, String key) throws Exception {
        return python("""
            import os, time, pmt
            from gnuradio import blocks, gr, zeromq
            samples = [complex(n, -n) for n in range(20000)]
            values = [100, 1 << 40, 0.5, 1j, True, None, "text", (1, "a"), [1, 2.5], {"a": {"b": 1}}]
            values = [pmt.to_pmt(v) for v in values] + [pmt.from_uint64(7), pmt.init_c32vector(2, [1, 1j]), pmt.init_u8vector(3, [1, 2, 3])]
            with_tags, key = %s, "%s"
            tags = [gr.tag_utils.python_to_tag((100 * n, pmt.intern("packet_len"), values[n %% len(values)], pmt.intern("test"))) for n in range(200 * with_tags)]
            keys = {"key": key} if key else {}
            graph, back = gr.top_block(), blocks.vector_sink_c()
            graph.connect(blocks.vector_source_c(samples, False, 1, tags), zeromq.%s_sink(8, 1, "tcp://127.0.0.1:%s", 100, with_tags, -1, **keys))
            graph.connect(zeromq.%s_source(8, 1, "tcp://127.0.0.1:%s", 100, with_tags, -1, **keys), back)
            time.sleep(2)
            graph.start()
            deadline = time.time() + 15
            while len(back.data()) < len(samples) and time.time() < deadline:
                time.sleep(0.1)
            listed = lambda tags: [(t.offset, str(t.key), str(t.value), str(t.srcid)) for t in tags]
            print(list(back.data()) == samples, listed(back.tags()) == listed(tags), flush=True)
            os._exit(0)
            """.formatted(tags ? "True" : "False", key, sink, in, source, out))
                .exits(0)
                .out()
                .strip();
    }

    private Program fade(String input, String output) throws Exception {
        Program fade = fade("--input " + input.formatted("://127.0.0.1:" + in) + " --output "
                + output.formatted("://127.0.0.1:" + out));
        fade.http("fade");
        return fade;
    }

    @ParameterizedTest
    @CsvSource({
        "push, pull, zmq%s, zmq%s, true, ''",
        "rep, req, zmq-req%s, zmq-rep%s, true, ''",
        "pub, sub, zmq-sub%s?key=iq, zmq-pub%s?key=iq, true, iq",
        "pub, sub, zmq-sub%s, zmq-pub%s?key=antenna1, false, antenna1"
    })
    void keysAndTagsCross(String sink, String source, String input, String output, boolean tags, String key)
            throws Exception {
        Program fade = fade(input, output);
        assertThat(flowGraph(sink, source, tags, key)).isEqualTo("True True");
        fade.signal("TERM");
        assertThat(fade.result().count("samples")).isEqualTo(20_000);
    }

    @ParameterizedTest
    @CsvSource({
        "push, pull, zmq%s, zmq%s, 12, 12, 700",
        "push, pull, zmq%s, zmq%s, 12, 12, 10000",
        "rep, req, zmq-req%s, zmq-rep%s, 12, 12, 700",
        "push, pull, zmq%s, zmq%s?vlen=1, 12, 1, 700",
        "push, pull, zmq%s?vlen=4, zmq%s?vlen=12, 4, 12, 30000"
    })
    void tagsOnVectorsKeepTheirSamples(
            String sink, String source, String input, String output, int sent, int taken, int most) throws Exception {
        Program fade = fade(input, output);
        assertThat(python("""
            import os, time, pmt
            from gnuradio import blocks, gr, zeromq
            sent, taken = %s, %s
            samples, places = [complex(n, -n) for n in range(120000)], list(range(0, 120000, 600))
            tags = [gr.tag_utils.python_to_tag((n // sent, pmt.intern("at"), pmt.from_long(n), pmt.PMT_F)) for n in places]
            graph, back = gr.top_block(), blocks.vector_sink_c(taken)
            sink = zeromq.%s_sink(8, sent, "tcp://127.0.0.1:%s", 100, True)
            sink.set_max_noutput_items(%s)
            graph.connect(blocks.vector_source_c(samples, False, sent, tags), sink)
            graph.connect(zeromq.%s_source(8, taken, "tcp://127.0.0.1:%s", 100, True), back)
            graph.start()
            deadline = time.time() + 15
            while len(back.data()) < len(samples) and time.time() < deadline:
                time.sleep(0.1)
            print(list(back.data()) == samples, [tag.offset * taken for tag in back.tags()] == places, flush=True)
            os._exit(0)
            """.formatted(sent, taken, sink, in, most, source, out))
                        .exits(0)
                        .out())
                .isEqualTo("True True\n");
        fade.signal("TERM");
        assertThat(fade.result().count("samples")).isEqualTo(120_000);
    }

    /** The second message comes only once the first is back, too late to show the length of the vectors. */
    @Test
    void aTagThatWasMisplacedIsALoss() throws Exception {
        Program fade = fade("zmq%s", "zmq%s");
        python("""
            import struct, zmq
            context = zmq.Context()
            tx, rx = context.socket(zmq.PUSH), context.socket(zmq.PULL)
            tx.bind("tcp://127.0.0.1:%s")
            rx.connect("tcp://127.0.0.1:%s")
            for first in 0, 10:
                tx.send(struct.pack("<HBQQQ", 0x5ff0, 1, first, 1, first + 3) + bytes([2, 0, 1, 97, 0, 1]) + bytes(320))
                rx.recv()
            """.formatted(in, out)).exits(0);
        fade.signal("TERM");
        assertThat(fade.failure(1)).contains("?vlen=4");
    }

    @Test
    void theLongestReplyOfSrsranIsTakenWhole() throws Exception {
        Files.write(folder.resolve("in"), ramp(3_072_000));
        fade("zmq-req%s", "zmq-rep%s");
        assertThat(python("""
            import zmq
            context = zmq.Context()
            context.rcvtimeo, context.linger = 15000, 0
            tx, rx = context.socket(zmq.REP), context.socket(zmq.REQ)
            tx.bind("tcp://127.0.0.1:%s")
            rx.connect("tcp://127.0.0.1:%s")
            sent, back = open("in", "rb").read(), bytearray()
            tx.recv()
            tx.send(sent)
            tx.recv()
            while len(back) < len(sent):
                rx.send(b"0")
                back += rx.recv()
            print(back == sent)
            """.formatted(in, out)).exits(0).out()).isEqualTo("True\n");
    }

    @Test
    void aLinkTakesAndGivesAKeyToo() throws Exception {
        run("--set channel.snr_db=inf --source zmq-sub://127.0.0.1:" + in + "?key=iq --sink zmq-pub://127.0.0.1:" + out
                        + "?key=iq")
                .http("receiver");
        assertThat(flowGraph("pub", "sub", false, "iq")).isEqualTo("True True");
    }

    @Test
    void aSubscriberWithAnotherKeyIsALoss() throws Exception {
        Program fade = fade("--input - --output zmq-pub://127.0.0.1:" + out);
        fade.http("fade");
        Program subscriber = python("""
            import time, zmq
            socket = zmq.Context().socket(zmq.SUB)
            socket.subscribe("iq")
            socket.connect("tcp://127.0.0.1:%s")
            time.sleep(1)
            print("ready", flush=True)
            socket.recv()
            """.formatted(out));
        await("the subscriber", () -> subscriber.out().contains("ready"));
        try (OutputStream source = fade.process.getOutputStream()) {
            source.write(ramp(100));
        }
        assertThat(fade.failure(1)).contains("wants only the key iq");
        assertThat(fade.rows().get(0).map()).containsEntry("samples", 0L).containsEntry("samples_lost", 100L);
    }

    @Test
    void allThatAPeerPushedBeforeItEndedIsWrittenAfterCtrlC() throws Exception {
        Program fade = fade("--realtime --set link.sample_rate_hz=1e5 --output out --input zmq://127.0.0.1:" + in);
        Files.write(folder.resolve("in"), ramp(3_000_000));
        python("""
            import zmq
            context = zmq.Context()
            socket = context.socket(zmq.PUSH)
            socket.bind("tcp://127.0.0.1:%s")
            with open("in", "rb") as file:
                while piece := file.read(1_600_000):
                    socket.send(piece)
            context.destroy(linger=-1)
            """.formatted(in)).exits(0);
        fade.signal("TERM");
        assertThat(fade.result().count("samples")).isEqualTo(3_000_000);
        assertSameFiles("in", "out");
    }

    /** Each life sends its own number, and ends with more sent than it has read back. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRestartedLockStepPeerGetsNothingOfItsLastLife(boolean sendsFirst) throws Exception {
        Program fade = fade("zmq-req%s", "zmq-rep%s");
        for (int life = 1; life <= 3; life++) {
            assertThat(python("""
                import time, numpy as np, zmq
                context = zmq.Context()
                tx, rx = context.socket(zmq.REP), context.socket(zmq.REQ)
                def send():
                    tx.recv()
                    tx.send(np.full(1000, %s, "c8").tobytes())
                    tx.poll()
                    time.sleep(0.2)
                sends_first = %s
                tx.bind("tcp://127.0.0.1:%s")
                if sends_first:
                    send()
                rx.connect("tcp://127.0.0.1:%s")
                rx.send(b"0")
                if not sends_first:
                    time.sleep(0.3)
                    send()
                print(int(np.frombuffer(rx.recv(), "c8")[0].real))
                send()
                context.destroy(linger=1000)
                """.formatted(life, sendsFirst ? "True" : "False", in, out))
                            .exits(0)
                            .out())
                    .isEqualTo(life + "\n");
        }
        fade.signal("TERM");
        assertThat(fade.failure(1)).contains("restarted");
        assertThat(fade.rows().get(0).map()).containsEntry("samples", 3000L).containsEntry("samples_lost", 3000L);
    }
}

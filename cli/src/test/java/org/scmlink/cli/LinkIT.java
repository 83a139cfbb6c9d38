package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkIT extends WholeLink {
    /** A default frame carries 3584 bytes. */
    @ParameterizedTest
    @CsvSource({"0, 0", "3585, 2"})
    void filesCrossIntactWithoutNoiseAndWithCountedErrorsInIt(int bytes, int frames) throws Exception {
        randomFile("in", bytes);
        Fields clean = run("--source in --sink clean --set channel.snr_db=inf").result();
        assertSameFiles("in", "clean");
        assertThat(clean.map())
                .containsEntry("snr_db", "inf")
                .containsEntry("complete", true)
                .containsEntry("frames", (long) frames)
                .containsEntry("kernel", "vector");
        Fields noisy = run("--source in --sink noisy --set channel.snr_db=-20").result();
        assertThat(noisy.count("bit_errors"))
                .isEqualTo(differingBits("in", "noisy"))
                .isGreaterThanOrEqualTo(bytes);
        assertThat(noisy.count("bits")).isEqualTo(8L * bytes);
    }

    @Test
    @Tag("system")
    void oneByteAndAFrameLessOneCross() throws Exception {
        filesCrossIntactWithoutNoiseAndWithCountedErrorsInIt(1, 1);
        filesCrossIntactWithoutNoiseAndWithCountedErrorsInIt(3583, 1);
    }

    @Test
    @Tag("system")
    void fortyMegabytesCross() throws Exception {
        randomFile("in", 40_000_000);
        run("--source in --sink out --set channel.snr_db=inf").exits(0);
        assertSameFiles("in", "out");
        Fields noisy = run("--source in --sink out --set channel.snr_db=5").result();
        assertThat(noisy.count("bit_errors"))
                .isEqualTo(differingBits("in", "out"))
                .isPositive();
    }

    @Test
    @Tag("system")
    void twentyMegabytesCrossANoisyLinkIntactWithLdpc() throws Exception {
        randomFile("in", 20_000_001);
        Fields result = run("--source in --sink out --set link.fec=ldpc --set link.code_rate=1/2")
                .result();
        assertThat(result.number("ber")).isGreaterThan(1e-3);
        assertThat(result.count("code_words")).isEqualTo(20_000_001 / 1056 + 1);
        assertSameFiles("in", "out");
    }

    @Test
    @Tag("system")
    void tenMegabytesCrossANoisyLinkIntactWithFec() throws Exception {
        randomFile("in", 10_000_000);
        Fields result = run("--source in --sink out --set link.fec=conv-1/2").result();
        assertThat(result.number("ber")).isGreaterThan(1e-3);
        assertSameFiles("in", "out");
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(
            strings = {
                "--set channel.coherence_uses=5000 --set channel.csi_error_variance=0.01",
                "--set link.frame_uses=101 --set scheme.modulation=8psk",
                "CONFIG/mobile.yaml --set channel.snr_db=9",
                "CONFIG/mobile.yaml --set channel.snr_db=5 --set link.fec=ldpc --set link.info_bits=333"
            })
    void runAndSweepGiveIdenticalCounts(String options) throws Exception {
        String scenario = options.replace("CONFIG", ROOT.resolve("config").toString()) + " --uses 200_003";
        Fields swept =
                scmlink("sweep --json --threads 3 --kernel scalar " + scenario).result();
        assertSameCounts(run(scenario).result(), swept);
        assertThat(swept.count("bit_errors")).isPositive();
    }

    @Test
    @Tag("system")
    void aSlowPipeIsPassedOnAtOnceAndStdoutCarriesOnlyThePayload() throws Exception {
        Program link = run("--source - --sink - --set channel.snr_db=inf");
        for (String sent : List.of("a", "ab")) {
            link.process.getOutputStream().write(sent.charAt(sent.length() - 1));
            link.process.getOutputStream().flush();
            await("the byte", () -> link.out().equals(sent));
        }
        link.process.getOutputStream().close();
        assertThat(link.exits(0).out()).isEqualTo("ab");
        assertThat(link.err()).contains("\"payload_bytes\":2");
    }

    @Test
    @Tag("system")
    void interruptDrainsAndPrintsTheSummary() throws Exception {
        Program link = scmlink("run --http-port 0 --duration forever");
        link.http("receiver").awaitFlow();
        await("the live line", () -> link.err().contains("Mbit/s"));
        List<ProcessHandle> nodes = link.process.children().toList();
        for (ProcessHandle node : nodes) {
            Program.signal(node, "INT");
        }
        // A shell that runs the tests in the background has them ignore SIGINT; SIGTERM takes the same path.
        nodes.forEach(ProcessHandle::destroy);
        link.process.toHandle().destroy();
        assertThat(link.exits(0).out()).contains("BER", "complete").doesNotContain("INCOMPLETE");
    }

    @Test
    @Tag("system")
    void aDeadNodeIsNamedAndTheOthersAreStopped() throws Exception {
        Program link = run("--duration forever");
        link.http("receiver").awaitFlow();
        List<ProcessHandle> nodes = link.process.children().toList();
        link.child("channel").destroyForcibly();
        assertThat(link.failure(1)).contains("the channel died (signal 9)");
        assertThat(link.rows().get(0).flag("complete")).isFalse();
        assertThat(nodes).hasSize(3).noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void noNodeOutlivesAKilledLauncher() throws Exception {
        Program link = run("--duration forever");
        link.http("receiver");
        List<ProcessHandle> nodes = link.process.children().toList();
        assertThat(nodes).hasSize(3);
        link.kill();
        try {
            // An orphan that nobody has reaped has no command any more.
            await(
                    "the nodes' end",
                    () -> nodes.stream().allMatch(node -> node.info().command().isEmpty()));
        } finally {
            nodes.forEach(ProcessHandle::destroyForcibly);
        }
    }
}

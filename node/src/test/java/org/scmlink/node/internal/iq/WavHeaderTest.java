package org.scmlink.node.internal.iq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

class WavHeaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1000, RIFF, 44", "600000000, RF64, 80"})
    void aHeaderStatesItsSamplesEvenPastFourGibibytes(long samples, String form, int length) throws IOException {
        byte[] header =
                ByteBufUtil.getBytes(Unpooled.wrappedBuffer(WavHeader.complete(samples, 2_000_000, SampleFormat.CF32)));
        assertThat(header).startsWith(form.getBytes(UTF_8)).hasSize(length);
        Dataset read = WavSamples.read(Files.write(folder.resolve("a.wav"), header));
        assertThat(read.samples().bytes()).isEqualTo(8 * samples);
        assertThat(read.format()).isEqualTo(SampleFormat.CF32);
        assertThat(read.sampleRate()).isEqualTo(2e6);
    }

    @Test
    void theSamplesMakeRoomForALongerHeader() throws Exception {
        Path file = folder.resolve("a");
        byte[] samples = new byte[8 * 300_000];
        new Random(1).nextBytes(samples);
        Container container = new HeadedOutput(
                Address.of(file)
                        .output(new PeerPolicy(
                                "output", new Token(""), Duration.ZERO, true, notice -> {}, (bytes, cause) -> {})),
                SampleFormat.CF32,
                count -> UTF_8.encode("short"),
                count -> UTF_8.encode("a longer header"));
        container.begin();
        for (ByteBuffer rest = ByteBuffer.wrap(samples); rest.hasRemaining(); ) {
            container.write(rest, Output.Framing.STREAM);
        }
        container.finish(300_000);
        assertThat(ByteBuffer.wrap(Files.readAllBytes(file)))
                .isEqualTo(ByteBuffer.allocate(15 + samples.length)
                        .put(UTF_8.encode("a longer header"))
                        .put(samples)
                        .flip());
    }
}

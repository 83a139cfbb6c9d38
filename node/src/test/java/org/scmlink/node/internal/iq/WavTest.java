package org.scmlink.node.internal.iq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavTest {
    @ParameterizedTest
    @CsvSource({"1000, RIFF", "600000000, RF64"})
    void aHeaderStatesItsSamplesEvenPastFourGibibytes(long samples, String form, @TempDir Path folder)
            throws IOException {
        byte[] header = ByteBufUtil.getBytes(Unpooled.wrappedBuffer(Wav.header(samples, 2_000_000, SampleFormat.CF32)));
        Path path = Files.write(folder.resolve("a.wav"), header);
        assertThat(header).startsWith(form.getBytes(UTF_8));
        assertThat(Wav.read(path))
                .isEqualTo(
                        new Dataset(new Dataset.Extent(path, header.length, 8 * samples), SampleFormat.CF32, 1, 2e6));
    }
}

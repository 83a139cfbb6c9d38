package org.scmlink.node.internal.iq;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleDecoderTest {
    private final List<SampleQueue> queues = List.of(new SampleQueue(9), new SampleQueue(9));

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 13})
    void piecesOfAnySizeGiveTheSameSamples(int size) throws InterruptedException {
        SampleDecoder decoder = new SampleDecoder(SampleFormat.named("ci8"), queues);
        byte[] bytes = {0, 0, 64, 32, 0, 0, -128, 16, 0, 0, 8, -64, 1};
        for (int from = 0; from < bytes.length; from += size) {
            decoder.accept(ByteBuffer.wrap(bytes, from, Math.min(size, bytes.length - from)), Long.MAX_VALUE);
        }
        float[] second = new float[6];
        queues.get(1).take(second, 3);
        assertThat(second).containsExactly(0.5f, 0.25f, -1, 0.125f, 0.0625f, -0.5f);
        assertThat(decoder.bytesUpTo(4)).isEqualTo(3);
        assertThat(decoder.dropPartialSample()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "cs16, ci16",
        "SC16, ci16_le",
        "cs8, ci8",
        "sc8, ci8",
        "fc32, cf32",
        "complex64, cf32",
        "fc64, cf64",
        "cs16_be, ci16_be"
    })
    void aFormatHasOtherNames(String other, String sigmf) {
        assertThat(SampleFormat.named(other)).isEqualTo(SampleFormat.named(sigmf));
    }
}

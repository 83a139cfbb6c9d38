package org.scmlink.node.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TagHeaderTest {
    /** Item 1000 and one tag at item 1002: the symbol "len", the number 100, and no source. */
    private static final String ONE_TAG = "f05f01" + "e803000000000000" + "0100000000000000" + "ea03000000000000"
            + "0200036c656e" + "0300000064" + "01";

    private static ByteBuffer bytes(String hex) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(hex));
    }

    @Test
    void aHeaderIsTakenOffAndWrittenAgainAsItWas() {
        ByteBuffer message = bytes(ONE_TAG + "00".repeat(16));
        TagHeader header = TagHeader.take(message, 8).orElseThrow();
        assertThat(message.remaining()).isEqualTo(16);
        assertThat(header.tags()).singleElement().matches(tag -> tag.item() - header.firstItem() == 2);
        assertThat(header.toBytes()).isEqualTo(HexFormat.of().parseHex(ONE_TAG));
    }

    @Test
    void samplesThatOnlyStartLikeAHeaderAreLeftAlone() {
        for (String rest : List.of("00", "3f")) {
            ByteBuffer message = bytes("f05f01" + rest.repeat(29));
            assertThat(TagHeader.take(message, 8)).isEmpty();
            assertThat(message.remaining()).isEqualTo(32);
        }
    }

    /** A vector's type, its length, a byte of padding, and then floats, or doubles as GNU Radio 3.8 writes them. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0a0800000001" + "0100" + "3ff0000000000000",
                "0a0800000002" + "0100" + "3ff0000000000000" + "0000000000000000",
                "0a0800000003" + "0100" + "3fb99999a0000000" + "c000000000000000" + "7ff8000000000000",
                "0a0a00000001" + "0100" + "3ff0000000000000" + "0000000000000000",
                "0a0800000001" + "0100" + "3f800000",
                "0a0800000002" + "0100" + "00000000" + "00000000",
                "0a0a00000001" + "0100" + "3f800000" + "00000000"
            })
    void aVectorOfFloatsMayBeWrittenAsDoubles(String vector) {
        String header = ONE_TAG.replace("0300000064", vector);
        ByteBuffer message = bytes(header + "00".repeat(32));
        assertThat(TagHeader.take(message, 8).orElseThrow().toBytes())
                .isEqualTo(HexFormat.of().parseHex(header));
        assertThat(message.remaining()).isEqualTo(32);
    }

    @Test
    void aKeyNeedNotBeASymbol() {
        ByteBuffer message = bytes(ONE_TAG.replace("0200036c656e", "06") + "00".repeat(32));
        assertThat(TagHeader.take(message, 8)).isPresent();
        assertThat(message.remaining()).isEqualTo(32);
    }

    @Test
    void aHeaderBeforeBrokenSamplesIsRefused() {
        for (String header : List.of(ONE_TAG, "f05f01" + "00".repeat(16))) {
            assertThatThrownBy(() -> TagHeader.take(bytes(header + "00".repeat(12)), 8))
                    .hasMessageContaining("whole samples");
        }
    }

    @Test
    void aTagOfAnUnknownTypeIsRefused() {
        assertThatThrownBy(() -> TagHeader.take(bytes(ONE_TAG.replace("0300000064", "7700000064")), 8))
                .hasMessageContaining("unknown type");
    }
}

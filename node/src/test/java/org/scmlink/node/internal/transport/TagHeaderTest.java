package org.scmlink.node.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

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

    @Test
    void aTagOfAnUnknownTypeIsRefused() {
        assertThatThrownBy(() -> TagHeader.take(bytes(ONE_TAG.replace("0300000064", "7700000064")), 8))
                .hasMessageContaining("unknown type");
    }
}

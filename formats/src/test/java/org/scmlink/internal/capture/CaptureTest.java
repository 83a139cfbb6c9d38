package org.scmlink.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.scmlink.InputException;

class CaptureTest {
    private static List<String> read(byte[] file) throws IOException {
        Capture capture = Capture.open(new ByteArrayInputStream(file));
        List<String> packets = new ArrayList<>();
        for (Capture.Captured next; (next = capture.next()) != null; ) {
            packets.add(
                    next.epochNs() + " " + Arrays.toString(next.kept()) + " " + next.size() + " " + next.linkType());
        }
        return packets;
    }

    private static byte[] words(ByteOrder order, int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(order);
        Arrays.stream(words).forEach(bytes::putInt);
        return bytes.array();
    }

    /** Two fields of 16 bits, as one word. */
    private static int pair(ByteOrder order, int first, int second) {
        return order == ByteOrder.BIG_ENDIAN ? first << 16 | second : second << 16 | first;
    }

    private static byte[] pcap(ByteOrder order, int magic, int kept) {
        return words(order, magic, pair(order, 2, 4), 0, 0, 4, 101, -2, 7, kept, 900, 0x05050505);
    }

    /** An interface that counts eighths of a second from 10 s, a block of no known type, and two kinds of packet. */
    private static byte[] pcapng(ByteOrder order) {
        return words(
                order,
                0x0a0d0d0a,
                28,
                0x1a2b3c4d,
                pair(order, 1, 0),
                -1,
                -1,
                28,
                1,
                40,
                pair(order, 1, 0),
                2,
                pair(order, 9, 1),
                0x83838383,
                pair(order, 14, 8),
                order == ByteOrder.BIG_ENDIAN ? 0 : 10,
                order == ByteOrder.BIG_ENDIAN ? 10 : 0,
                40,
                77,
                12,
                12,
                6,
                36,
                0,
                0,
                4,
                1,
                60,
                0x05050505,
                36,
                3,
                20,
                3,
                0x06060606,
                20);
    }

    @Test
    void bothFormatsAreReadInEitherByteOrderAndGzipped() throws IOException {
        ByteArrayOutputStream sections = new ByteArrayOutputStream();
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            assertThat(read(pcap(order, 0xa1b2c3d4, 4))).containsExactly("4294967294000007000 [5, 5, 5, 5] 900 101");
            assertThat(read(pcap(order, 0xa1b23c4d, 4))).containsExactly("4294967294000000007 [5, 5, 5, 5] 900 101");
            try (GZIPOutputStream member = new GZIPOutputStream(sections)) {
                member.write(pcapng(order));
            }
        }
        List<String> section = List.of("10500000000 [5] 60 1", Capture.Captured.NO_TIME + " [6, 6] 3 1");
        assertThat(read(sections.toByteArray()))
                .isEqualTo(Stream.concat(section.stream(), section.stream()).toList());
    }

    @Test
    void aHugeLengthIsRefusedAndNoDamageGivesAnotherKindOfError() {
        assertThatThrownBy(() -> read(pcap(ByteOrder.BIG_ENDIAN, 0xa1b2c3d4, -1)))
                .hasMessageContaining("over the limit of 16 MiB");
        byte[] whole = pcapng(ByteOrder.LITTLE_ENDIAN);
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 1))).isInstanceOf(EOFException.class);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) 0xf1;
            assertThat(org.assertj.core.api.Assertions.catchThrowable(() -> read(damaged)))
                    .matches(thrown ->
                            thrown == null || thrown instanceof InputException || thrown instanceof EOFException);
        }
    }
}

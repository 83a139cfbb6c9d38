package org.scmlink.transmitter.internal.encoder;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.scmlink.internal.code.Crc24;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.code.LdpcGraph;
import org.scmlink.internal.tile.Labels;

/** Encodes LDPC words in linear time, by back substitution through the rows. Not thread-safe. */
public final class LdpcEncoder implements Encoder {
    /** For each byte, its bits as the bytes of a long. */
    private static final long[] SPREAD = LongStream.range(0, 256)
            .map(eight -> Long.reverseBytes(((eight * 0x8040201008040201L) >>> 7) & 0x0101010101010101L))
            .toArray();

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final LdpcCode code;
    private final LdpcGraph graph;
    private final int z;
    private final byte[] payload;

    /** The information bits of one word, packed. */
    private final byte[] information;

    /** One bit a byte. Each column stands twice in a row, so that a rotation is a plain read. */
    private final byte[] word;

    private final int stride;

    /** For each redundancy version, the runs of the word that are sent, each as its start and its length, and those bits in a row. */
    private final int[][] runs;

    private final byte[] sent;
    private final byte[] sum;

    public LdpcEncoder(LdpcCode code, int packedCapacity) {
        this.code = code;
        graph = code.graph();
        z = graph.z();
        payload = new byte[packedCapacity];
        stride = 2 * z + Long.BYTES;
        word = new byte[(graph.systematicColumns() + graph.rows()) * stride];
        information = new byte[Labels.bytes(code.informationBits()) + Labels.SLACK];
        runs = IntStream.range(0, LdpcCode.VERSIONS).mapToObj(this::runs).toArray(int[][]::new);
        sent = new byte[code.sentBits() + Long.BYTES];
        sum = new byte[z + Long.BYTES];
    }

    private int[] runs(int version) {
        IntStream.Builder found = IntStream.builder();
        for (int index = 0, length; index < code.sentBits(); index += length) {
            int place = code.codeWordIndex(code.start(version) + index);
            int end = place < code.informationBits()
                    ? Math.min(code.informationBits(), place - place % z + z)
                    : place - place % z + z;
            length = Math.min(end - place, code.sentBits() - index);
            found.add(place / z * stride + place % z).add(length);
        }
        return found.build().toArray();
    }

    /** The last word is filled with the padding that follows the payload. */
    @Override
    public void encode(byte[] bits, int payloadBits) {
        encode(bits, payloadBits, 0);
    }

    @Override
    public void encode(byte[] bits, int payloadBits, int version) {
        int words = code.words(payloadBits);
        System.arraycopy(bits, 0, payload, 0, Labels.bytes(words * code.payloadBits()));
        for (int index = 0; index < words; index++) {
            Labels.copy(payload, index * code.payloadBits(), information, 0, code.payloadBits());
            Crc24 crc = code.crc();
            if (crc != null) {
                Labels.put(information, code.payloadBits(), crc.of(information, code.payloadBits()), Crc24.BITS);
            }
            load();
            addParity(version == 0 ? code.usedRows() : graph.rows());
            send(runs[version], bits, index * code.sentBits());
        }
    }

    private void load() {
        for (int column = 0; column * z < code.informationBits(); column++) {
            int count = Math.min(z, code.informationBits() - column * z);
            for (int i = 0; i < count; i += Byte.SIZE) {
                int position = column * z + i;
                int eight =
                        (int) (Labels.word(information, position >>> 3) >>> (Long.SIZE - Byte.SIZE - (position & 7)))
                                & 0xff;
                Labels.setWord(word, column * stride + i, SPREAD[eight]);
            }
            Arrays.fill(word, column * stride + count, column * stride + z, (byte) 0);
            System.arraycopy(word, column * stride, word, column * stride + z, z);
        }
    }

    private void addParity(int rows) {
        // In the sum of the core's rows all parity cancels but one edge of the first column, as its other two are
        // alike.
        int first = graph.systematicColumns();
        int oddShift = 0;
        Arrays.fill(sum, (byte) 0);
        for (int row = 0; row < LdpcGraph.CORE_ROWS; row++) {
            for (int edge = 0; graph.column(row, edge) <= first; edge++) {
                if (graph.column(row, edge) < first) {
                    add(row, edge);
                } else {
                    oddShift ^= graph.shift(row, edge);
                }
            }
        }
        store(first, oddShift);
        // Every other row but the core's last ends in one new column, with no shift.
        for (int row = 0; row < rows; row += row == LdpcGraph.CORE_ROWS - 2 ? 2 : 1) {
            Arrays.fill(sum, (byte) 0);
            int last = graph.degree(row) - 1;
            for (int edge = 0; edge < last; edge++) {
                add(row, edge);
            }
            store(graph.column(row, last), 0);
        }
    }

    private void add(int row, int edge) {
        int from = graph.column(row, edge) * stride + graph.shift(row, edge);
        for (int i = 0; i < z; i += Long.BYTES) {
            LONGS.set(sum, i, (long) LONGS.get(sum, i) ^ (long) LONGS.get(word, from + i));
        }
    }

    private void store(int column, int shift) {
        int start = column * stride;
        System.arraycopy(sum, z - shift, word, start, shift);
        System.arraycopy(sum, 0, word, start + shift, z - shift);
        System.arraycopy(word, start, word, start + z, z);
    }

    /** The interleaver cuts the sent bits into one row for each bit of a label. */
    private void send(int[] runs, byte[] bits, int firstBit) {
        for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
            System.arraycopy(word, runs[run], sent, at, runs[run + 1]);
        }
        int width = code.labelBits();
        int labels = code.sentBits() / width;
        int label = 0;
        int highBits = Math.max(0, width - Byte.SIZE);
        for (int position = firstBit;
                4 * width <= Labels.MOST_AT_ONCE && label + 8 <= labels;
                label += 8, position += 8 * width) {
            long high = eightLabels(label, 0, highBits, labels);
            long low = eightLabels(label, highBits, width, labels);
            long first = fourLabels(high >>> Integer.SIZE, low >>> Integer.SIZE, width);
            long second = fourLabels(high & 0xffffffffL, low & 0xffffffffL, width);
            if (8 * width <= Labels.MOST_AT_ONCE) {
                Labels.put(bits, position, (first << (4 * width)) | second, 8 * width);
            } else {
                Labels.put(bits, position, first, 4 * width);
                Labels.put(bits, position + 4 * width, second, 4 * width);
            }
        }
        for (; label < labels; label++) {
            for (int bit = 0, count; bit < width; bit += count) {
                count = Math.min(Byte.SIZE, width - bit);
                Labels.put(
                        bits,
                        firstBit + label * width + bit,
                        eightLabels(label, bit, bit + count, labels) >>> (Long.SIZE - Byte.SIZE),
                        count);
            }
        }
    }

    /** Up to eight bits of each of eight labels, a label in each byte. */
    private long eightLabels(int first, int fromBit, int toBit, int labels) {
        long eight = 0;
        for (int bit = fromBit, at = fromBit * labels + first; bit < toBit; bit++, at += labels) {
            eight = 2 * eight + Labels.word(sent, at);
        }
        return eight;
    }

    /** Joins the high and the low byte of four labels, and closes the gaps between them, in pairs and then in fours. */
    private static long fourLabels(long high, long low, int width) {
        long four = (widen(high) << Byte.SIZE) | widen(low);
        long pairs = (four & 0x0000ffff0000ffffL) | ((four & 0xffff0000ffff0000L) >>> (Short.SIZE - width));
        return (pairs >>> Integer.SIZE << (2 * width)) | (pairs & 0xffffffffL);
    }

    /** Four bytes as four shorts. */
    private static long widen(long bytes) {
        long halves = (bytes | (bytes << Short.SIZE)) & 0x0000ffff0000ffffL;
        return (halves | (halves << Byte.SIZE)) & 0x00ff00ff00ff00ffL;
    }
}

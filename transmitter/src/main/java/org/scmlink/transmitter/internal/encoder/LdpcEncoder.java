package org.scmlink.transmitter.internal.encoder;

import java.util.Arrays;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.code.LdpcGraph;
import org.scmlink.internal.tile.Labels;

/** Encodes LDPC words in linear time, by back substitution through the rows. Not thread-safe. */
public final class LdpcEncoder implements Encoder {
    private final LdpcCode code;
    private final LdpcGraph graph;
    private final int z;
    private final byte[] payload;

    /** One bit a byte. Each column stands twice in a row, so that a rotation is a plain read. */
    private final byte[] word;

    private final int stride;
    private final int[] sentFrom;
    private final byte[] sum;

    public LdpcEncoder(LdpcCode code, int packedCapacity) {
        this.code = code;
        graph = code.graph();
        z = graph.z();
        payload = new byte[packedCapacity];
        stride = 2 * z + Long.BYTES;
        word = new byte[(graph.systematicColumns() + graph.rows()) * stride];
        sentFrom = Arrays.stream(code.places())
                .map(place -> place / z * stride + place % z)
                .toArray();
        sum = new byte[z + Long.BYTES];
    }

    /** The last word is filled with the padding that follows the payload. */
    @Override
    public void encode(byte[] bits, int payloadBits) {
        int words = code.words(payloadBits);
        System.arraycopy(bits, 0, payload, 0, Labels.bytes(words * code.informationBits()));
        for (int index = 0; index < words; index++) {
            load(index * code.informationBits());
            addParity();
            send(bits, index * code.sentBits());
        }
    }

    private void load(int firstBit) {
        for (int column = 0; column * z < code.informationBits(); column++) {
            int count = Math.min(z, code.informationBits() - column * z);
            for (int i = 0; i < count; i++) {
                word[column * stride + i] = (byte) Labels.bit(payload, firstBit + column * z + i);
            }
            System.arraycopy(word, column * stride, word, column * stride + z, z);
        }
    }

    private void addParity() {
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
        for (int row = 0; row < code.usedRows(); row += row == LdpcGraph.CORE_ROWS - 2 ? 2 : 1) {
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
            Labels.setWord(sum, i, Labels.word(sum, i) ^ Labels.word(word, from + i));
        }
    }

    private void store(int column, int shift) {
        int start = column * stride;
        System.arraycopy(sum, z - shift, word, start, shift);
        System.arraycopy(sum, 0, word, start + shift, z - shift);
        System.arraycopy(word, start, word, start + z, z);
    }

    private void send(byte[] bits, int firstBit) {
        for (int sent = 0; sent < sentFrom.length; ) {
            int position = firstBit + sent;
            if ((position & 7) != 0 || sent + Byte.SIZE > sentFrom.length) {
                Labels.flipBit(bits, position, Labels.bit(bits, position) ^ word[sentFrom[sent++]]);
                continue;
            }
            int eight = 0;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                eight = (eight << 1) | word[sentFrom[sent + bit]];
            }
            bits[position >>> 3] = (byte) eight;
            sent += Byte.SIZE;
        }
    }
}

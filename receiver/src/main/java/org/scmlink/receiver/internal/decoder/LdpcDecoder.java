package org.scmlink.receiver.internal.decoder;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Crc24;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.code.LdpcGraph;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.tile.Labels;

/**
 * Layered decoding of LDPC words on bytes. Short words are interleaved, bit by bit, so that they fill the vector lanes
 * together; each is taken out when its own checks hold, so its neighbours change nothing. Not thread-safe.
 */
public final class LdpcDecoder implements Decoder {
    /** Words are put side by side until they have this many lanes, and fill nine tenths of their padding. */
    private static final int ENOUGH_LANES = 256;

    private final LdpcCode code;
    private final LdpcGraph graph;
    private final int z;
    private final int rows;

    /** The rows whose checks must hold. With a CRC the core is enough, as a wrong parity bit beyond it harms no payload. */
    private final int checkedRows;

    private final int abreast;
    private final LayerKernels kernels;

    /** A column of sure zeros, which stands in for the own parity bits that the core's rows lack. */
    private final int sureColumn;

    private final int[] rateMatching;
    private final float[] sums;
    private final int[] offsetOfBit;

    /** Where each bit on air goes among the beliefs; empty if some are repeated. */
    private final int[] offsetOfSent;

    private final int[] steps;

    /**
     * By how many bits each column's beliefs are shifted after an iteration, as they stay in the order of the row that wrote
     * them last.
     */
    private final int[] shifts;

    /** For each row and edge, where its beliefs are read: in the first iteration, in a later one, and by a check. */
    private final int[][] firstReads;

    private final int[][] laterReads;
    private final int[][] checkReads;
    private final int[][] writes;
    private boolean isFresh;
    private final boolean[] open;
    private final boolean[] failed;

    /** For each word of the last frame, whether its checks and any CRC held. */
    private final boolean[] accepted;

    private final byte[] information;

    public LdpcDecoder(LdpcCode code, int mostWords, Kernel kernel) {
        this(code, mostWords, code.usedRows(), kernel);
    }

    LdpcDecoder(LdpcCode code, int mostWords, int rows, Kernel kernel) {
        accepted = new boolean[mostWords];
        information = new byte[Labels.bytes(code.informationBits()) + Labels.SLACK];
        this.code = code;
        graph = code.graph();
        z = graph.z();
        this.rows = rows;
        // The receiver of an older recording checked all rows, and its replay must ask for the same blocks.
        checkedRows = code.crc() == Crc24.PRESET ? LdpcGraph.CORE_ROWS : rows;
        abreast = IntStream.range(1, mostWords)
                .filter(words ->
                        words * z >= ENOUGH_LANES && 10 * Math.floorMod(-words * z, LayerKernels.PADDING) <= words * z)
                .findFirst()
                .orElse(mostWords);
        sureColumn = graph.systematicColumns() + rows;
        int edges = IntStream.range(0, rows).map(this::edges).sum();
        int mostDegree = IntStream.range(0, rows).map(this::edges).max().orElseThrow();
        kernels = Kernels.useVector(kernel)
                ? new VectorLayerKernels(abreast * z, sureColumn + 1, edges, mostDegree)
                : new ScalarLayerKernels(abreast * z, sureColumn + 1, edges, mostDegree);
        rateMatching = code.rateMatching(0);
        sums = new float[sureColumn * z];
        offsetOfBit = IntStream.range(0, sums.length)
                .map(index -> start(index / z) + index % z * abreast)
                .toArray();
        boolean repeats = code.sentBits() > code.bufferBits();
        offsetOfSent = repeats
                ? new int[0]
                : Arrays.stream(rateMatching).map(index -> offsetOfBit[index]).toArray();
        steps = new int[sums.length];
        shifts = new int[sureColumn];
        firstReads = reads(true);
        laterReads = reads(true);
        checkReads = reads(false);
        writes = IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, edges(row))
                        .map(edge -> start(graph.column(row, edge)))
                        .toArray())
                .toArray(int[][]::new);
        open = new boolean[abreast];
        failed = new boolean[abreast];
        Arrays.fill(kernels.beliefs, start(sureColumn), kernels.beliefs.length, Byte.MAX_VALUE);
    }

    /** The edges of a row that carry messages. */
    private int edges(int row) {
        return graph.degree(row) - (row < LdpcGraph.CORE_ROWS ? 0 : 1);
    }

    private int start(int column) {
        return LayerKernels.FIRST + column * kernels.columnBytes();
    }

    @Override
    public int decode(byte[] hard, float[] llrs, int bits, byte[] payload) {
        int words = code.words(bits);

        int iterations = 0;
        for (int first = 0; first < words; first += abreast) {
            int left = Math.min(abreast, words - first);
            load(llrs, first, left);
            iterations += converge(first, left, payload);
        }
        return iterations;
    }

    /** Decodes one word from the sum of the LLRs of each of its {@link #codeWordBits}, and returns whether it is accepted. */
    boolean decodeSums(float[] summed, int first, byte[] payload, int word) {
        Arrays.fill(kernels.beliefs, 0, start(sureColumn), (byte) 0);
        spread(summed, first, offsetOfBit, 0);
        begin(1);
        converge(word, 1, payload);
        return accepted[0];
    }

    /** The bits of a word that this decoder's rows reach. */
    int codeWordBits() {
        return sums.length;
    }

    boolean isAccepted(int word) {
        return accepted[word];
    }

    private int converge(int firstWord, int words, byte[] payload) {
        Crc24 crc = code.crc();
        int iterations = 0;
        for (int iteration = 1, left = words; left > 0; iteration++) {
            iterate();
            check(left);
            boolean isLast = iteration == code.iterations();
            for (int word = 0; word < abreast; word++) {
                if (!open[word] || (failed[word] && !isLast)) {
                    continue;
                }
                takeOut(word);
                boolean passes = !failed[word] && (crc == null || crc.passes(information, code.informationBits()));
                if (passes || isLast || checkedRows == rows) {
                    open[word] = false;
                    Labels.copy(information, 0, payload, (firstWord + word) * code.payloadBits(), code.payloadBits());
                    accepted[(firstWord + word) % accepted.length] = passes;
                    iterations += iteration;
                    left--;
                }
            }
        }
        return iterations;
    }

    /** Puts some words of a frame into the lanes. Copies of a repeated bit are added before they are rounded. */
    public void load(float[] llrs, int firstWord, int words) {
        byte[] beliefs = kernels.beliefs;
        Arrays.fill(beliefs, 0, start(sureColumn), (byte) 0);
        for (int word = 0; word < words; word++) {
            int at = (firstWord + word) * rateMatching.length;
            if (offsetOfSent.length > 0) {
                spread(llrs, at, offsetOfSent, word);
            } else {
                Arrays.fill(sums, 0);
                for (int sent = 0; sent < rateMatching.length; sent++) {
                    sums[rateMatching[sent]] += llrs[at + sent];
                }
                spread(sums, 0, offsetOfBit, word);
            }
        }
        begin(words);
    }

    private void begin(int words) {
        byte[] beliefs = kernels.beliefs;
        for (int word = 0; word < words; word++) {
            for (int filler = code.informationBits(); filler < graph.systematicColumns() * z; filler++) {
                beliefs[offsetOfBit[filler] + word] = LayerKernels.BELIEF_LIMIT;
            }
        }
        for (int column = 0; column < graph.systematicColumns() + LdpcGraph.CORE_ROWS; column++) {
            System.arraycopy(beliefs, start(column), beliefs, start(column) + kernels.lanes, kernels.lanes);
        }
        Arrays.fill(kernels.messages, (byte) 0);
        isFresh = true;
        Arrays.fill(open, false);
        Arrays.fill(open, 0, words, true);
    }

    private void spread(float[] llrs, int from, int[] offsets, int word) {
        kernels.quantise(llrs, from, offsets.length, steps);
        byte[] beliefs = kernels.beliefs;
        for (int i = 0; i < offsets.length; i++) {
            beliefs[offsets[i] + word] = (byte) steps[i];
        }
    }

    /** One pass over the rows. */
    public void iterate() {
        int[][] reads = isFresh ? firstReads : laterReads;
        isFresh = false;
        for (int row = 0, firstMessage = LayerKernels.FIRST;
                row < rows;
                firstMessage += reads[row++].length * kernels.padded) {
            kernels.gather(reads[row], reads[row].length, own(row), firstMessage);
            kernels.scatter(writes[row], writes[row].length, firstMessage);
        }
    }

    /** Those of one pass over the rows from the present {@link #shifts}, which a pass that writes moves on. */
    private int[][] reads(boolean isWriting) {
        int[][] reads = new int[rows][];
        for (int row = 0; row < rows; row++) {
            reads[row] = new int[edges(row)];
            for (int edge = 0; edge < edges(row); edge++) {
                int column = graph.column(row, edge);
                reads[row][edge] = start(column) + Math.floorMod(graph.shift(row, edge) - shifts[column], z) * abreast;
                shifts[column] = isWriting ? graph.shift(row, edge) : shifts[column];
            }
        }
        return reads;
    }

    private int own(int row) {
        return start(row < LdpcGraph.CORE_ROWS ? sureColumn : graph.systematicColumns() + row);
    }

    /** Most iterations leave a check of the core failing in every word, which spares the other rows. */
    private void check(int openWords) {
        Arrays.fill(kernels.failures, (byte) 0);
        for (int row = 0; row < checkedRows; row++) {
            kernels.check(checkReads[row], checkReads[row].length, own(row));
            if ((row == LdpcGraph.CORE_ROWS - 1 || row == rows - 1) && noteFailures() == openWords) {
                return;
            }
        }
    }

    private int noteFailures() {
        int count = 0;
        for (int word = 0; word < abreast; word++) {
            int lane = word;
            while (open[word] && lane < kernels.lanes && kernels.failures[lane] == 0) {
                lane += abreast;
            }
            failed[word] = open[word] && lane < kernels.lanes;
            count += failed[word] ? 1 : 0;
        }
        return count;
    }

    private void takeOut(int word) {
        for (int column = 0; column * z < code.informationBits(); column++) {
            int at = start(column) + (z - shifts[column]) * abreast + word;
            int end = Math.min(code.informationBits(), (column + 1) * z);
            for (int bit = column * z, count; bit < end; bit += count) {
                count = Math.min(Labels.MOST_AT_ONCE, end - bit);
                long signs = 0;
                int i = 0;
                for (; abreast == 1 && i + Byte.SIZE <= count; i += Byte.SIZE, at += Byte.SIZE) {
                    // The product gathers the signs of eight bytes in its highest byte.
                    signs = (signs << Byte.SIZE)
                            | (((Labels.word(kernels.beliefs, at) & 0x8080808080808080L) * 0x0002040810204081L)
                                    >>> -Byte.SIZE);
                }
                for (; i < count; i++, at += abreast) {
                    signs = 2 * signs + (kernels.beliefs[at] >>> 31);
                }
                Labels.put(information, bit, signs, count);
            }
        }
    }
}

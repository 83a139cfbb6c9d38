package org.scmlink.internal.code;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scmlink.internal.Resources;

/**
 * A lifted base graph of 3GPP TS 38.212, 5.3.2. An edge with the shift v puts bit {@code column · Z + (i + v) mod Z} into
 * check {@code row · Z + i}. The first four rows are the core; each later one ends in a parity column of its own.
 */
public final class LdpcGraph {
    public static final int CORE_ROWS = 4;

    private static final int LARGEST_LIFTING = 384;
    private static final List<Integer> LIFTING_SETS = List.of(2, 3, 5, 7, 9, 11, 13, 15);
    private static final Map<List<Integer>, LdpcGraph> BUILT = new ConcurrentHashMap<>();

    private final int number;
    private final int z;
    private final int[][] columns;
    private final int[][] shifts;

    private LdpcGraph(int number, int z) {
        this.number = number;
        this.z = z;
        int odd = z >>> Integer.numberOfTrailingZeros(z);
        int set = LIFTING_SETS.indexOf(odd == 1 ? 2 : odd);
        Collection<List<int[]>> rows = Resources.text(LdpcGraph.class, "nr-ldpc-bg" + number + ".csv")
                .lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .collect(Collectors.groupingBy(entry -> entry[0], TreeMap::new, Collectors.toList()))
                .values();
        columns = rows.stream()
                .map(row -> row.stream().mapToInt(entry -> entry[1]).toArray())
                .toArray(int[][]::new);
        shifts = rows.stream()
                .map(row -> row.stream().mapToInt(entry -> entry[2 + set] % z).toArray())
                .toArray(int[][]::new);
    }

    public static LdpcGraph of(int number, int z) {
        return BUILT.computeIfAbsent(List.of(number, z), unused -> new LdpcGraph(number, z));
    }

    /** The graph and lifting that the standard chooses for K information bits among E sent ones. */
    static LdpcGraph choose(int k, int e) {
        int number = k <= 292 || (k <= 3824 && 100L * k <= 67L * e) || (k <= 3840 && 4L * k <= e) ? 2 : 1;
        int usedColumns = number == 1 ? 22 : k > 640 ? 10 : k > 560 ? 9 : k > 192 ? 8 : 6;
        return of(
                number, liftings().filter(z -> usedColumns * z >= k).findFirst().orElseThrow());
    }

    /** The 51 lifting sizes, in rising order. */
    public static IntStream liftings() {
        return LIFTING_SETS.stream()
                .flatMapToInt(least -> IntStream.iterate(least, z -> z <= LARGEST_LIFTING, z -> 2 * z))
                .sorted();
    }

    public int number() {
        return number;
    }

    public int z() {
        return z;
    }

    /** The columns of information bits and fillers. */
    public int systematicColumns() {
        return number == 1 ? 22 : 10;
    }

    public int rows() {
        return columns.length;
    }

    public int degree(int row) {
        return columns[row].length;
    }

    /** Columns rise along a row. */
    public int column(int row, int edge) {
        return columns[row][edge];
    }

    public int shift(int row, int edge) {
        return shifts[row][edge];
    }
}

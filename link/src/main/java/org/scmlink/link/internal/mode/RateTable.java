package org.scmlink.link.internal.mode;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.scmlink.internal.Resources;
import org.scmlink.internal.code.LdpcCode;

/** For each code rate of the MCS table, the information that a bit on air must carry. {@code tools/rate_table.py} measures it. */
final class RateTable {
    private static final List<double[]> ROWS = Resources.text(RateTable.class, "rate-table.csv")
            .lines()
            .skip(1)
            .map(line -> Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
            .toList();

    private RateTable() {}

    static DoubleStream rates() {
        return ROWS.stream().mapToDouble(row -> row[0]);
    }

    /** A row has two lengths of word with the need of each, which falls as one over the root of the length. */
    static double need(LdpcCode code) {
        double[] row = Collections.min(ROWS, Comparator.comparingDouble(one -> Math.abs(one[0] - code.askedRate())));
        double along = (1 / Math.sqrt(code.informationBits()) - 1 / Math.sqrt(row[1]))
                / (1 / Math.sqrt(row[3]) - 1 / Math.sqrt(row[1]));
        return (row[2] + along * (row[4] - row[2])) * code.rate() / row[0];
    }
}

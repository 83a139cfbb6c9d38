package org.scmlink.analysis.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.channel.internal.settings.Gains;

class VariedTablesTest {
    private static Grid grid(int rxAntennas, String... varied) {
        List<String> link = List.of("scheme.type=sm", "scheme.tx_antennas=2", "channel.rx_antennas=" + rxAntennas);
        return new Grid(Grid.load(List.of(), link), List.of(varied));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2 | [[0,-3],[-6,0]],[[0,-inf],[1,2]]         | [[0.0, -3.0], [-6.0, 0.0]] / [[0.0, -Infinity], [1.0, 2.0]]
        2 | [[[0,-3],[-6,0]], [[0,"-inf"],[1,2]]]    | [[0.0, -3.0], [-6.0, 0.0]] / [[0.0, -Infinity], [1.0, 2.0]]
        2 | [0 -3; -6 0] [0,-inf;1,2]                | [[0.0, -3.0], [-6.0, 0.0]] / [[0.0, -Infinity], [1.0, 2.0]]
        2 | {[0 -3; -6 0], [0 -inf; 1 2]}            | [[0.0, -3.0], [-6.0, 0.0]] / [[0.0, -Infinity], [1.0, 2.0]]
        2 | [[0 -3; -6 0]; [0 -inf; 1 2]]            | [[0.0, -3.0], [-6.0, 0.0]] / [[0.0, -Infinity], [1.0, 2.0]]
        2 | [[0,-3],[-6,0]]                          | [[0.0, -3.0], [-6.0, 0.0]]
        2 | -2:1:-1, [[0,-3],[-6,0]], 4 dB           | -2.0 / -1.0 / [[0.0, -3.0], [-6.0, 0.0]] / 4.0
        1 | [0,-3],[1,2]                             | [[0.0, -3.0]] / [[1.0, 2.0]]
        1 | {[0,-3]}                                 | [[0.0, -3.0]]
        2 | [0,-3]                                   | 0.0 / -3.0
        """)
    void gainsMayBeMatricesOrNumbers(int rxAntennas, String typed, String gains) {
        assertThat(grid(rxAntennas, "channel.gain_db=" + typed).points())
                .map(point -> point.settings().values().get(Gains.GAIN).toString())
                .containsExactly(gains.split(" / "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel.rx_correlation=[[1,0.5j],[-0.5j,1]],0.3                     | [[1,0.5j],[-0.5j,1]] / 0.3
        channel.path_delays_ns={[0,100],[0,200]}                            | [0,100] / [0,200]
        scheme.codewords=[[[0,1],[1,0]],[[0,1],[1,1]]]                      | [[0,1],[1,0]] / [[0,1],[1,1]]
        scheme.constellation=1 -1,(0.6,0.8) -1                              | 1 -1 / (0.6,0.8) -1
        schedule=[[{at_use: 5, set: {channel.snr_db: 2, channel.m: 2}}],[]] | [{at_use: 5, set: {channel.snr_db: 2, channel.m: 2}}] / []
        """)
    void soMayEveryKeyThatTakesAList(String typed, String values) {
        assertThat(Axis.parse(typed).values()).map(Axis.Value::text).containsExactly(values.split(" / "));
    }

    @Test
    void curvesRunAlongNumbersRatherThanMatrices() {
        assertThat(grid(1, "channel.k_factor=1,2", "channel.gain_db=[0,-3],[1,2]")
                        .points())
                .map(Point::curve)
                .containsExactly("gain_db [0,-3]", "gain_db [0,-3]", "gain_db [1,2]", "gain_db [1,2]");
    }

    @Test
    void whatOnlyLooksLikeAMatrixIsNamed() {
        assertThat(grid(2, "channel.gain_db=[0 -3; -6 -9]").notices())
                .anyMatch(notice -> notice.contains("is taken as 4 values"));
        assertThatThrownBy(() -> grid(2, "channel.gain_db=[[0,1],[2,3]],[[0,1],[2,4]"))
                .hasMessageContaining("brackets do not match");
    }
}

package org.scmlink.analysis.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;

class GridTest {
    private static Grid grid(List<String> set, String... varied) {
        return new Grid(Grid.load(List.of(), set), List.of(varied));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel.snr_db=0:0:5                       | never gets
        channel.snr_db=5:1:0                       | never gets
        channel.snr_db=10:30:5                     | did you mean 10:5:30
        channel.snr_db=0:5                         | START:STEP:END
        channel.snr_db=1,,2                        | missing
        channel.snr_db=0:1e-9:30                   | 100,000
        channel.snr_db=0:0.1:40 seed=1:1:400       | 100,000
        channel.snr=1,2                            | did you mean channel.snr_db
        channel.rx_correlation=0:0.5:1.5           | from 0 to 1
        channel.m=1,2                              | no effect
        seed=1,2 seed=3                            | varied twice
        """)
    void badGridsAreRefusedWhole(String varied, String message) {
        assertThatThrownBy(() -> grid(List.of(), varied.split(" ")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,5,10",
                "[0,5,10]",
                "[0 5 10]",
                "[0:5:10]",
                "[0, 5; 10]",
                "0 : 5 : 10",
                "0 dB, 5dB, 10 dB",
                "[0 5:5:10]",
                "0 5 10",
                "0:5:10 dB"
            })
    void valuesAreReadAsMatlabUsersTypeThem(String values) {
        Grid grid = grid(List.of(), "channel.snr_db=" + values);
        assertThat(grid.points().map(point -> point.settings().channel().snrDb()))
                .containsExactly(0.0, 5.0, 10.0);
        assertThat(grid.points().map(Point::x)).containsExactly(0.0, 5.0, 10.0);
        assertThat(grid.notices()).isEmpty();
    }

    @Test
    void rangesAreDecimalAndKeysMayBeIdleAtSomePoints() {
        assertThat(Axis.parse("channel.rx_correlation=0:0.1:0.3,1").values())
                .map(Axis.Value::text)
                .containsExactly("0", "0.1", "0.2", "0.3", "1");
        assertThat(grid(List.of("receiver.candidates=2"), "receiver.detector=[ml suboptimal]")
                        .points()
                        .map(point -> point.settings().receiver().keys().values().stream()
                                .mapToInt(value -> ((Long) value).intValue())
                                .sum()))
                .containsExactly(0, 2);
        assertThat(grid(List.of("scheme.type=custom"), "scheme.codewords=[01,10],[[0,1],[1,1]]")
                        .points()
                        .map(point -> point.settings().patterns().codebook().texts()))
                .containsExactly(List.of("01", "10"), List.of("01", "11"));
    }

    @Test
    void whatWouldMisleadIsSaid() {
        assertThat(grid(List.of("channel.snr_db=3"), "channel.snr_db=0,10").notices())
                .containsExactly("warning: --set channel.snr_db has no effect, as --vary gives that key");
        assertThat(grid(List.of(), "channel.snr_db=0:30:5").notices())
                .singleElement()
                .asString()
                .startsWith("warning:")
                .contains("0:5:30");
        assertThat(String.join(
                        "\n",
                        grid(List.of("scheme.active_antennas=2"), "scheme.type=scm,sm,gsm")
                                .notices()))
                .contains(
                        "SM(7) 16qam uses only 4 of its 7",
                        "SCM(7,3) 16qam carries 7, SM(7) 16qam carries 6, GSM(7,W=2) 16qam carries 8");
        assertThat(grid(List.of("channel.fading=rayleigh"))
                        .links()
                        .get("default")
                        .toString())
                .contains("rayleigh", "correlation 0.5", "7 x 4", "SNR 20 dB");
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginIT extends WholeLink {
    static final String MRC = " --set scheme.type=sm --set receiver.detector=mrc --plugin mrc.jar";

    @Test
    @Tag("system")
    void aUsersDetectorRunsByItsNameInRunSweepAndReplay() throws Exception {
        Plugin.build(folder.resolve("mrc.jar"), source -> source);
        Fields live = run("--uses 20000 --record take" + MRC).result();
        assertSameCounts(scmlink("sweep --json --uses 20000" + MRC).result(), live);
        assertSameCounts(scmlink("replay take --json --plugin mrc.jar").result(), live);
        // For SM, the best match is the codeword at the smallest angle.
        assertThat(scmlink("replay take --json --set receiver.detector=suboptimal --set receiver.candidates=1")
                        .result()
                        .number("ber"))
                .isCloseTo(live.number("ber"), withinPercentage(0.5));
        assertThat(scmlink("replay take").failure(2)).contains("mrc", "--plugin");
        assertThat(scmlink("sweep --set receiver.detector=mrc --plugin mrc.jar").failure(2))
                .contains("mrc refuses this scenario");
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource(delimiter = '|', textBlock = """
        return 1 << 20;                   | sweep --uses 100             | mrc returned the label 1048576
        return label / (use - use);       | run --uses 100 --http-port 0 | mrc threw java.lang.ArithmeticException
        """)
    void oneThatGoesWrongIsNamed(String ending, String command, String message) throws Exception {
        Plugin.build(folder.resolve("mrc.jar"), source -> source.replace("return label;", ending));
        assertThat(scmlink(command + MRC).failure(1)).contains(message);
    }

    @Test
    @Tag("system")
    void oneThatSpansUsesCountsWhatMaximumLikelihoodDoes() throws Exception {
        Plugin.build(folder.resolve("mrc.jar"), unused -> """
                package org.example;
                import org.scmlink.*;
                public class MaximumRatio implements DetectorPlugin {
                    public String name() { return "mrc"; }
                    public boolean spansUses() { return true; }
                    public Decider create(Scenario scenario) {
                        return (r, h, use) -> {
                            double[] along = new double[3];
                            for (int t = 0; t < 3; t++) {
                                along[t] = r.re(0, use + t) * h.re(0, use + t) + r.im(0, use + t) * h.im(0, use + t);
                            }
                            return along[0] + along[1] - along[2] > 0 ? 0 : 1;
                        };
                    }
                }
                """);
        String sweep =
                "sweep --json --uses 30000 --set scheme.type=vectors --set scheme.uses_per_label=3 --set scheme.vectors=[[1,1,-1],[-1,-1,1]]"
                        + " --set channel.rx_antennas=1 --set channel.snr_db=-3";
        Fields builtIn = scmlink(sweep).result();
        assertThat(builtIn.count("bit_errors")).isPositive();
        assertSameCounts(
                scmlink(sweep + " --set receiver.detector=mrc --plugin mrc.jar").result(), builtIn);
    }
}

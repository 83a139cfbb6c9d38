package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.Simulation;
import org.scmlink.internal.Resources;

class AnalysisIT extends WholeLink {
    @Test
    @Tag("system")
    void aKilledSweepResumesToTheSameCounts() throws Exception {
        String sweep = "sweep --json --vary channel.snr_db=10,20 --set channel.coherence_uses=1e5 --uses 1e8";
        Program killed = scmlink(sweep + " --out curves --threads 1");
        await(
                "a checkpoint in the second point",
                () -> killed.rows().size() == 1 && Files.exists(folder.resolve("curves/checkpoint-partial.json")));
        killed.kill();
        assertThat(killed.rows()).hasSize(1);
        Program resumed = scmlink(sweep + " --out curves").exits(0);
        assertThat(resumed.err()).contains("resuming");
        List<Fields> undisturbed = scmlink(sweep).exits(0).rows();
        assertSameCounts(resumed.rows().get(0), undisturbed.get(0));
        assertSameCounts(resumed.rows().get(1), undisturbed.get(1));
        assertThat(folder.resolve("curves/ber.svg")).exists();
    }

    /** Without loop predicates is how the JIT recompiles a loop that has surprised it. */
    @ParameterizedTest
    @Tag("system")
    @ValueSource(strings = {"-XX:-UseLoopPredicate", "-XX:UseAVX=2 -XX:-UseFMA"})
    void otherwiseCompiledKernelsGiveTheSameCounts(String flags) throws Exception {
        environment.put("SCMLINK_JAVA_OPTS", "-XX:+IgnoreUnrecognizedVMOptions " + flags);
        assertThat(scmlink("sweep --json --uses 2e7").result().count("bit_errors"))
                .isEqualTo(Simulation.run(Scenario.builtIn(), 20_000_000, Kernel.VECTOR)
                        .bitErrors());
    }

    @Test
    @Tag("system")
    void aDesignedScenarioRunsAsItIs() throws Exception {
        Fields design = scmlink("codebook design " + ROOT.resolve("config/paper/scm-7-3.yaml")
                        + " --steps 5e4 --target-ber 1e-3 --json --out mine.yaml")
                .result();
        assertThat(design.number("gain_over_default_coset_db")).isGreaterThan(3);
        assertThat(design.number("ber_low")).isLessThan(1e-3);
        assertThat(design.number("default_coset_ber")).isGreaterThan(3e-3);
        assertThat(scmlink("codebook show mine.yaml --json").result().list("codewords"))
                .isEqualTo(design.list("codewords"));
        assertThat(scmlink("analyze mine.yaml --json --uses 100 --set channel.snr_db=" + design.number("snr_db"))
                        .result()
                        .number("ber_union"))
                .isCloseTo(1e-3, withinPercentage(0.1));
        assertThat(scmlink("codebook design --steps 1 --out mine.yaml").failure(2))
                .contains("never overwritten");
    }

    @Test
    @Tag("system")
    void theReportIsSelfContainedAndSaysWhatFails() throws Exception {
        assertThat(scmlink("reproduce --quick --json --out report").exits(0).rows())
                .map(row -> row.text("claim") + ": " + row.text("verdict"))
                .isEqualTo(Resources.text(AnalysisIT.class, "/quick-verdicts.txt")
                        .lines()
                        .toList());
        assertThat(Files.readString(folder.resolve("report/report.html")))
                .contains("<svg", "bin/scmlink sweep config/", "This is a quick run")
                .doesNotContain("src=", "href=\"http", "NaN");
    }
}

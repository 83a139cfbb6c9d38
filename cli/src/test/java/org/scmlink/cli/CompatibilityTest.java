package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.ErrorRatio;
import org.scmlink.analysis.Simulation;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.node.internal.runtime.Metric;

/** Everything in format-2/ was written by the release at commit 34b66be. */
class CompatibilityTest {
    static final Path RELEASE = WholeLink.ROOT.resolve("cli/src/test/resources/format-2");

    static List<String> released(String list) throws IOException {
        List<String> lines = Files.readAllLines(RELEASE.resolve(list + ".txt"));
        assertThat(lines).isNotEmpty();
        return lines;
    }

    @Test
    void publicClassesKeepTheirMembers() throws Exception {
        for (String line : released("classes")) {
            String[] parts = line.split(" ", 2);
            Class<?> type = Class.forName(parts[0]);
            assertThat(Stream.of(type.getMethods(), type.getConstructors(), type.getFields())
                            .flatMap(Arrays::stream)
                            .map(Object::toString))
                    .contains(parts[1]);
        }
    }

    @Test
    void keysAndMetricsKeepTheirNames() throws IOException {
        assertThat(ScenarioKeys.TREE.all()).map(Object::toString).containsAll(released("keys"));
        assertThat(Metric.values()).extracting("suffix").containsAll(released("metrics"));
    }

    /** Flat counts are exact. Those of OFDM may move by rounding, which a thousandth allows for. */
    @ParameterizedTest
    @CsvFileSource(resources = "/format-2/counts.txt", delimiter = '|')
    void aSeedKeepsItsCounts(String keys, long bits, long errors, long decodedErrors) {
        Simulation now = Simulation.run(Scenario.builtIn().with(keys.split(" ")), 50_000, Kernel.AUTO);
        assertThat(now.bits()).isEqualTo(bits);
        assertThat(now.bitErrors()).isCloseTo(errors, within(keys.contains("ofdm") ? errors / 1000 : 0));
        assertThat(now.decodedBer().map(ErrorRatio::errors).orElse(0L)).isEqualTo(decodedErrors);
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.ErrorRatio;
import org.scmlink.analysis.Simulation;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.node.internal.runtime.Metric;

/** Everything in format-2/ was written by the release at commit 34b66be, and everything in format-3/ by that at c128c3c. */
class CompatibilityTest {
    static Path release(int format) {
        return WholeLink.ROOT.resolve("cli/src/test/resources/format-" + format);
    }

    static List<String> released(int format, String list) throws IOException {
        List<String> lines = Files.readAllLines(release(format).resolve(list + ".txt"));
        assertThat(lines).isNotEmpty();
        return lines;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void publicClassesKeepTheirMembers(int format) throws Exception {
        for (String line : released(format, "classes")) {
            String[] parts = line.split(" ", 2);
            Class<?> type = Class.forName(parts[0]);
            assertThat(Stream.of(type.getMethods(), type.getConstructors(), type.getFields())
                            .flatMap(Arrays::stream)
                            .map(Object::toString))
                    .contains(parts[1]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void keysAndMetricsKeepTheirNames(int format) throws IOException {
        assertThat(ScenarioKeys.TREE.all()).map(Object::toString).containsAll(released(format, "keys"));
        assertThat(Metric.values()).extracting("suffix").containsAll(released(format, "metrics"));
    }

    /** Flat counts are exact. Those of OFDM may move by rounding, which a thousandth allows for. */
    @ParameterizedTest
    @CsvFileSource(
            resources = {"/format-2/counts.txt", "/format-3/counts.txt"},
            delimiter = '|',
            quoteCharacter = '\'')
    void aSeedKeepsItsCounts(String keys, long bits, long errors, long decodedErrors) {
        Simulation now = Simulation.run(Scenario.builtIn().with(keys.split(" ")), 50_000, Kernel.AUTO);
        assertThat(now.bits()).isEqualTo(bits);
        assertThat(now.bitErrors()).isCloseTo(errors, within(keys.contains("ofdm") ? errors / 1000 : 0));
        assertThat(now.decodedBer().map(ErrorRatio::errors).orElse(0L)).isEqualTo(decodedErrors);
    }
}

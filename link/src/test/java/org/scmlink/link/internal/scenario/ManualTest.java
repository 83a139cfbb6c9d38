package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Numbers;

class ManualTest {
    private static String row(Key key) {
        String range =
                key.range().isEmpty() || key == ScenarioKeys.FORMAT_VERSION ? "" : " Values: " + key.range() + ".";
        return "| `%s` | %s | %s | %s |"
                .formatted(
                        key,
                        key.fallback()
                                .map(value -> value instanceof Double number ? Numbers.brief(number) : value)
                                .orElse(""),
                        key.isLive() ? "yes" : "",
                        key.help() + range);
    }

    /** On a failure, copy the rows from {@code target/keys.md} into the page. */
    @Test
    void theTableOfKeysIsThatOfTheirDeclarations() throws IOException {
        List<String> rows = ScenarioKeys.TREE.all().stream()
                .sorted(Comparator.comparingInt(
                        key -> ScenarioKeys.TREE.sections().indexOf(key.section())))
                .map(ManualTest::row)
                .toList();
        Files.write(Path.of("target/keys.md"), rows);
        assertThat(Files.readAllLines(Path.of("../docs/keys.md")))
                .filteredOn(line -> line.startsWith("| `"))
                .isEqualTo(rows);
    }
}

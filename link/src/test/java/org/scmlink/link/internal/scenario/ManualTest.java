package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

    /** On a failure, copy {@code link/target/keys.md} to {@code docs/keys.md}. */
    @Test
    void theTableOfKeysIsThatOfTheirDeclarations() throws IOException {
        List<String> page = Files.readAllLines(Path.of("../docs/keys.md"));
        List<String> expected = new ArrayList<>(
                page.stream().takeWhile(line -> !line.startsWith("| `")).toList());
        ScenarioKeys.TREE.all().stream()
                .sorted(Comparator.comparingInt(
                        key -> ScenarioKeys.TREE.sections().indexOf(key.section())))
                .map(ManualTest::row)
                .forEach(expected::add);
        Files.write(Path.of("target/keys.md"), expected);
        assertThat(page).isEqualTo(expected);
    }
}

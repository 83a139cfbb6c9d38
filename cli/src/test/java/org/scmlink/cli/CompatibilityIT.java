package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompatibilityIT extends WholeLink {
    @BeforeEach
    void copyWhatTheReleaseStored() throws Exception {
        start("cp", "-r", CompatibilityTest.RELEASE + "/.", ".").exits(0);
    }

    @Test
    @Tag("system")
    void commandsKeepTheirFlagsAndResultFields() throws Exception {
        for (String line : CompatibilityTest.released("flags")) {
            String[] parts = line.split(": ", -1);
            assertThat(scmlink(parts[0] + " --help").exits(0).out().split("[\\s=,\\[\\]]+"))
                    .contains(parts[1].split(" "));
        }
        for (String line : CompatibilityTest.released("fields")) {
            String[] parts = line.split(": ", -1);
            assertThat(shell("'" + SCMLINK + "' " + parts[0] + " --json </dev/null")
                            .result()
                            .map())
                    .containsKeys(parts[1].split(" "));
        }
    }

    @Test
    void aWidebandRecordingReplaysToItsOwnCounts() throws Exception {
        Fields recorded = Fields.parse(Files.readString(folder.resolve("recording.json")));
        Fields replayed = scmlink("replay recording --json").result();
        assertSameCounts(replayed, recorded);
        assertThat(replayed.number("csi_mse")).isCloseTo(recorded.number("csi_mse"), withinPercentage(0.01));
        assertThat(replayed.map()).containsKeys(recorded.map().keySet().toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"sweep, '--vary channel.snr_db=5,10 --uses 1e4'", "search, --target-ber 0.1 --precision-db 0.3"})
    void aStoredFolderOpensWhole(String stored, String options) throws Exception {
        List<Map<String, Object>> before = rows(stored);
        scmlink("sweep flat.yaml " + options + " --out " + stored).exits(0);
        List<Map<String, Object>> after = rows(stored);
        assertThat(after).hasSameSizeAs(before);
        for (Map<String, Object> row : before) {
            assertThat(after).anySatisfy(kept -> assertThat(kept).containsAllEntriesOf(row));
        }
    }

    private List<Map<String, Object>> rows(String stored) throws IOException {
        return Fields.parse("{\"rows\":" + Files.readString(folder.resolve(stored + "/results.json")) + "}")
                .objects("rows")
                .stream()
                .map(Fields::map)
                .peek(row -> row.remove("version"))
                .toList();
    }

    @Test
    void aRecordingWithTheOldFilterSaysSo() throws Exception {
        assertThat(scmlink("replay recording").exits(0).err()).contains("false interference");
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompatibilityIT extends WholeLink {
    /** These follow from the stored counts, and 0.3.0 got the last three wrong for a link that adapts. */
    private static final List<String> CORRECTED =
            List.of("version", "ebn0_db", "goodput_bits_per_use_low", "goodput_bits_per_use_high");

    private void copyWhatWasStored(int format) throws Exception {
        start("cp", "-r", CompatibilityTest.release(format) + "/.", ".").exits(0);
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(ints = {2, 3})
    void commandsKeepTheirFlagsAndResultFields(int format) throws Exception {
        copyWhatWasStored(format);
        for (String line : CompatibilityTest.released(format, "flags")) {
            String[] parts = line.split(": ", -1);
            assertThat(scmlink(parts[0] + " --help").exits(0).out().split("[\\s=,\\[\\]]+"))
                    .contains(parts[1].split(" "));
        }
        for (String line : CompatibilityTest.released(format, "fields")) {
            String[] parts = line.split(": ", -1);
            assertThat(shell("'" + SCMLINK + "' " + parts[0] + " --json </dev/null")
                            .result()
                            .map())
                    .containsKeys(parts[1].split(" "));
        }
    }

    @Test
    void aWidebandRecordingReplaysToItsOwnCounts() throws Exception {
        copyWhatWasStored(2);
        Fields recorded = Fields.parse(Files.readString(folder.resolve("recording.json")));
        Fields replayed = scmlink("replay recording --json").result();
        assertSameCounts(replayed, recorded);
        assertThat(replayed.number("csi_mse")).isCloseTo(recorded.number("csi_mse"), withinPercentage(0.01));
        assertThat(replayed.map()).containsKeys(recorded.map().keySet().toArray(String[]::new));
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource({
        "2, sweep, 'flat.yaml --vary channel.snr_db=5,10 --uses 1e4'",
        "2, search, flat.yaml --target-ber 0.1 --precision-db 0.3",
        "3, feedback, 'loop.yaml --vary channel.snr_db=9,15 --uses 1e4'",
        "3, drops, loop.yaml --method drops --uses 51200"
    })
    void aStoredFolderOpensWhole(int format, String stored, String options) throws Exception {
        copyWhatWasStored(format);
        List<Map<String, Object>> before = rows(stored);
        scmlink("sweep " + options + " --out " + stored).exits(0);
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
                .peek(row -> row.keySet().removeAll(row.containsKey("modes") ? CORRECTED : List.of("version")))
                .toList();
    }

    @Test
    void aRecordingWithTheOldFilterSaysSo() throws Exception {
        copyWhatWasStored(2);
        assertThat(scmlink("replay recording").exits(0).err()).contains("false interference");
    }
}

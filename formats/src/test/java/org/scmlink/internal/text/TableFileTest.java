package org.scmlink.internal.text;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.InputException;

class TableFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a2,a1|rising order", "N/A,1|N/A", "'#DIV/0!,1'|#DIV/0!", "about 1,1|about 1", "(1.5),1|(1.5)"})
    void aDoubtfulFirstLineIsNamedAndNeverDropped(String line, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), line + "\n1,2\n3,4\n");
        assertThatThrownBy(() -> TableFile.read(file).numbers(InputException::new))
                .hasMessageContaining(cause);
    }
}

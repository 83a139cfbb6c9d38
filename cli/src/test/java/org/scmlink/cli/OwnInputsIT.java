package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command overwrites nothing that it reads, and leaves no draft behind. */
@Tag("system")
class OwnInputsIT extends WholeLink {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        seed: 3 | out.npz                               | mv in out.npz
        seed: 3 | in                                    | ln in out.npz
        seed: 3 | in                                    | mv in out.npz; ln -s out.npz in
        01;10   | --set scheme.type=custom --set scheme.codewords=in | ln in out.npz
        1;-1    | --set scheme.type=vectors --set scheme.vectors=in  | mv in out.npz; ln -s out.npz in
        """)
    void anExportNeverReplacesWhatItReads(String content, String arguments, String linking) throws Exception {
        Files.writeString(folder.resolve("in"), content.replace(';', '\n'));
        shell(linking).exits(0);
        assertThat(scmlink("export --uses 100 --out out.npz " + arguments).failure(2))
                .contains("never overwritten");
        assertThat(folder.resolve("out.npz")).hasContent(content.replace(';', '\n'));
    }

    @Test
    void anInterruptedExportLeavesNothing() throws Exception {
        Path out = Files.createDirectory(folder.resolve("out"));
        Program export = scmlink("export --uses 3e5 --out out/data.npz");
        await("the draft", () -> names(out).stream().anyMatch(name -> name.contains("data.npz")));
        export.process.destroy();
        export.process.waitFor();
        // On a busy machine, the signal may come after the end.
        assertThat(names(out)).isSubsetOf("data.npz");
    }

    @Test
    void aReplayNeverWritesIntoItsRecording() throws Exception {
        shell("cp -r '" + ROOT.resolve("cli/src/test/resources/format-2/recording")
                        + "' take; ln take/rx-1.sigmf-data sink")
                .exits(0);
        long size = Files.size(folder.resolve("sink"));
        assertThat(scmlink("replay take --sink sink").failure(2)).contains("never overwritten");
        assertThat(folder.resolve("sink")).hasSize(size);
    }

    private static List<String> names(Path folder) throws Exception {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}

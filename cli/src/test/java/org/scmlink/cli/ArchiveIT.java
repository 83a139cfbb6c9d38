package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.result.Version;

/** What a user gets who downloads a release. */
@Tag("system")
class ArchiveIT extends WholeLink {
    private void unpack() throws Exception {
        String archive =
                ROOT.resolve("cli/target/scmlink-" + Version.NUMBER + ".tar.gz").toString();
        start("tar", "-xzf", archive, "--strip-components=1").exits(0);
    }

    @Test
    void theTableOfLicencesHasARowForEveryLibrary() throws Exception {
        unpack();
        List<String[]> rows = Files.readAllLines(folder.resolve("licenses/THIRD-PARTY.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split("[ `]*\\|[ `]*"))
                .toList();
        assertThat(rows)
                .map(row -> row[1])
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(start("ls", "lib")
                        .exits(0)
                        .out()
                        .lines()
                        .filter(jar -> !jar.startsWith("scmlink-"))
                        .toList());
        // A licence that is new here needs a look at its terms first. JNA leaves the choice between its two to us.
        assertThat(rows)
                .flatMap(row -> List.of(row[2].replace("Apache-2.0, LGPL-2.1-or-later", "Apache-2.0")
                        .split(", ")))
                .isSubsetOf("Apache-2.0", "BSD-2-Clause", "CC0-1.0", "MIT", "MPL-2.0");
    }

    @Test
    void thePythonPackageInstallsAndNamesItsLicenceInNoDeprecatedForm() throws Exception {
        unpack();
        assertThat(Files.readString(folder.resolve("python/pyproject.toml")))
                .doesNotContain("license = {", "License ::");
        shell("""
            /usr/bin/python3 -m venv --system-site-packages env
            env/bin/pip install --quiet --no-index --no-build-isolation ./python
            env/bin/python -c 'import scmlink'
            env/bin/pip show scmlink | grep -x 'License: Apache-2.0'
            """).exits(0);
    }
}

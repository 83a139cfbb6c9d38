package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Machines and shells that differ from the usual one. */
@Tag("system")
class PlatformIT extends WholeLink {
    @ParameterizedTest
    @CsvSource({"SCMLINK_JAVA_OPTS, -XX:+UseG1GC", "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC", "LC_ALL, C"})
    void aFileWithAnAccentCrossesWhateverTheEnvironment(String variable, String value) throws Exception {
        environment.put(variable, value);
        shell(
                        "f=$(printf 'caf\\303\\251'); echo hello > \"$f\"; '" + SCMLINK
                                + "' run --http-port 0 --set channel.snr_db=inf --source \"$f\" --sink \"$f.out\"; cmp \"$f\" \"$f.out\"; rm caf*")
                .exits(0);
    }

    @Test
    void processSubstitutionWorksAtBothEnds() throws Exception {
        shell(
                        "'" + SCMLINK
                                + "' run --http-port 0 --set channel.snr_db=inf --source <(echo hello) --sink >(cat > out); wait $!")
                .exits(0);
        assertThat(folder.resolve("out")).hasContent("hello");
    }

    @Test
    void aShimIsNotTakenForTheJdkAroundIt() throws Exception {
        Path shim = Files.createDirectories(folder.resolve("manager/bin")).resolve("java");
        Files.writeString(shim, "#!/bin/sh\nexec '" + System.getProperty("java.home") + "/bin/java' \"$@\"\n");
        Files.writeString(folder.resolve("manager/release"), "JAVA_VERSION=\"11\"\n");
        assertThat(shim.toFile().setExecutable(true)).isTrue();
        environment.put("JAVA_HOME", folder.resolve("manager").toString());
        assertThat(scmlink("--version").exits(0).out()).contains("scmlink");
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64")
    @CsvSource({
        "sweep --uses 100",
        "run --http-port 0 --uses 100",
        "export --uses 100 --out a.npz",
        "fade --http-port 0 --input /dev/zero --output /dev/null --samples 100"
    })
    void withoutAvxTheScalarKernelsRunAndSaySoOnceUnlessTheyWereAskedFor(String command) throws Exception {
        environment.put("SCMLINK_JAVA_OPTS", "-XX:UseAVX=0");
        Program fallback = scmlink(command + " --json");
        assertThat(fallback.result().text("kernel")).isEqualTo("scalar");
        assertThat(fallback.err().lines().filter(line -> line.contains("scalar kernels")))
                .singleElement()
                .asString()
                .startsWith("warning: ")
                .contains("remove -XX:UseAVX=0");
        Files.deleteIfExists(folder.resolve("a.npz"));
        assertThat(scmlink(command + " --kernel scalar").exits(0).err()).doesNotContain("scalar kernels");
    }

    @Test
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64")
    void withoutFmaTheWidebandKernelsSayThatTheyAreScalar() throws Exception {
        environment.put("SCMLINK_JAVA_OPTS", "-XX:-UseFMA");
        assertThat(scmlink("sweep --uses 100 " + ROOT.resolve("config/wifi.yaml"))
                        .exits(0)
                        .err())
                .containsOnlyOnce("remove -XX:-UseFMA");
    }

    @Test
    void onANewJdkTheNodesReadAMatFileWithoutWarnings() throws Exception {
        String jdk = shell("ls -d /usr/lib/jvm/*-2[4-9]-* | head -1 || true")
                .exits(0)
                .out()
                .strip();
        assumeThat(jdk).as("a JDK of 24 or newer").isNotEmpty();
        python("import scipy.io, numpy; scipy.io.savemat('h.mat', {'H': numpy.ones((4, 7, 10)) + 1j})")
                .exits(0);
        environment.put("JAVA_HOME", jdk);
        assertThat(run("--uses 100 --set channel.fading=file --set channel.file=h.mat")
                        .exits(0)
                        .err())
                .doesNotContain("WARNING");
    }

    @Test
    void aLargeGridRunsInASmallHeap() throws Exception {
        environment.put("SCMLINK_JAVA_OPTS", "-Xmx128m");
        scmlink("sweep --uses 1 --vary seed=1:1:20000 --out seeds").exits(0);
        assertThat(Files.readAllLines(folder.resolve("seeds/results.csv"))).hasSize(20_001);
    }

    @Test
    void aTimedRunsPercentageRisesEvenly() throws Exception {
        List<Integer> shares = Pattern.compile("(\\d+)%\n")
                .matcher(run("--duration 10s").exits(0).err())
                .results()
                .map(share -> Integer.parseInt(share.group(1)))
                .filter(share -> share > 0 && share < 100)
                .toList();
        assertThat(shares).hasSizeGreaterThan(3).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void octaveAndScipyReadTheColumns() throws Exception {
        scmlink(
                        "sweep --uses 1000 --vary scheme.type=scm,sm --vary channel.snr_db=5,inf --set seed=9007199254740993 --vary channel.correlate_mean=true --out r")
                .exits(0);
        List<Fields> rows = Fields.parse("{\"rows\":" + Files.readString(folder.resolve("r/results.json")) + "}")
                .objects("rows");
        String expected = "4 1 sm inf " + rows.get(2).count("bit_errors");
        assertThat(start(
                                "octave",
                                "--no-gui",
                                "--quiet",
                                "--eval",
                                "load r/results.mat; printf('%d %d %s %s %d', size(ber), scheme_type{3}, lower(num2str(snr_db(2))), bit_errors(3))")
                        .exits(0)
                        .out())
                .isEqualTo(expected);
        assertThat(start(
                                "/usr/bin/python3",
                                "-c",
                                "import scipy.io; m = scipy.io.loadmat('r/results.mat'); print(*m['ber'].shape, m['scheme_type'][2, 0][0], m['snr_db'][1, 0], int(m['bit_errors'][2, 0]), end='')")
                        .exits(0)
                        .out())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @Timeout(120)
    @CsvSource({
        "channel, run --duration forever",
        "receiver, run --duration forever",
        "channel, fade --input /dev/urandom --format ci16 --output /dev/null --set channel.fading=rayleigh --set channel.coherence_uses=100"
    })
    void aKernelThatDiffersFromItsTwinStopsARunningLink(String stage, String command) throws Exception {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Miscompiler.class.getName());
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("agent.jar")), manifest);
                InputStream code = Miscompiler.class.getResourceAsStream("Miscompiler.class")) {
            jar.putNextEntry(new JarEntry("org/scmlink/cli/Miscompiler.class"));
            code.transferTo(jar);
        }
        environment.put("SCMLINK_JAVA_OPTS", "-javaagent:agent.jar=" + stage);
        Program link = scmlink(command + " --json --http-port 0 --kernel vector");
        assertThat(link.failure(1)).contains("compiled the vector kernels wrongly");
        assertThat(link.rows().get(0).flag("complete")).isFalse();
    }

    @Test
    void theSocketsLieInTmpdirUnlessItIsTooDeep() throws Exception {
        Path near = Files.createDirectory(folder.resolve("t"));
        environment.put("TMPDIR", "t");
        run("--duration forever").http("receiver");
        assertThat(near).isDirectoryContaining("glob:**/scmlink-*");
        String deep = Files.createDirectory(folder.resolve("d".repeat(120))).toString();
        environment.putAll(Map.of("TMPDIR", deep, "SCMLINK_JAVA_OPTS", "-Djava.io.tmpdir=" + deep));
        assertThat(run("--uses 1").result().flag("complete")).isTrue();
    }

    @Test
    @Timeout(120)
    void aJvmThatHangsInDumpingItsClassesIsGivenUp() throws Exception {
        shell("""
        mkdir -p jdk/bin jdk/lib copy; touch jdk/lib/modules
        printf '#!/bin/bash\\n[[ "$*" != *-Xshare:dump* ]] || exec sleep 600\\nexec "%%s/bin/java" "$@"\\n' "$JAVA_HOME" > jdk/bin/java
        chmod +x jdk/bin/java; cp -r '%1$s/bin' copy; ln -s '%1$s/cli/target/lib' copy/lib
        JAVA_HOME=$PWD/jdk XDG_CACHE_HOME=$PWD copy/bin/scmlink --version
        """.formatted(ROOT)).exits(0);
        try (Stream<Path> archives = Files.list(folder.resolve("scmlink"))) {
            assertThat(archives)
                    .singleElement()
                    .matches(archive -> archive.toFile().length() == 0);
        }
    }

    @Test
    void theFirstStartArchivesTheClassesAndLeavesNothingElse() throws Exception {
        shell("""
        mkdir copy; cp -r '%1$s/bin' copy; ln -s '%1$s/cli/target/lib' copy/lib
        XDG_CACHE_HOME=$PWD copy/bin/scmlink --version && test -s scmlink/classes-*.jsa && ! ls hs_err*
        """.formatted(ROOT)).exits(0);
    }
}

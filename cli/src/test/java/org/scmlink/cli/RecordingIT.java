package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingIT extends WholeLink {
    private static final Path VERSION_1 = ROOT.resolve("cli/src/test/resources/format-1");

    @ParameterizedTest
    @Tag("system")
    @ValueSource(
            strings = {
                "--set channel.coherence_uses=1500 --set schedule=[{\"at_use\":9000,\"set\":{\"channel.rx_correlation\":0.9}}]",
                "CONFIG/mobile.yaml"
            })
    void replayGivesTheLiveCountsAndRunsOtherDetectors(String options) throws Exception {
        randomFile("in", 30_001);
        String scenario =
                options.replace("CONFIG", ROOT.resolve("config").toString()) + " --set channel.snr_db=8 --source in ";
        Fields live = run(scenario + "--sink live --record take").result();
        assertSameCounts(scmlink("replay take --json --sink again").result(), live);
        assertSameFiles("live", "again");
        String detector = "--set receiver.detector=suboptimal --set receiver.candidates=1";
        Fields rougher = scmlink("replay take --json " + detector).result();
        assertSameCounts(rougher, run(scenario + detector).result());
        assertThat(rougher.count("bit_errors")).isGreaterThan(live.count("bit_errors"));
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(
            strings = {
                "scheme.type=qsm",
                "scheme.type=vblast --set scheme.modulation=256qam --set channel.rx_antennas=8 --set receiver.detector=mmse",
                "scheme.type=gsm --set scheme.active_antennas=2 --set scheme.symbols=per-antenna",
                "scheme.type=vectors --set scheme.vectors=vectors.csv"
            })
    void everySchemeGivesOneCountInRunSweepAndReplay(String scheme) throws Exception {
        Files.writeString(folder.resolve("vectors.csv"), "1,0,0,0,0,0,1j\n0,1,0,0,0,0,-1j\n");
        String scenario = ROOT.resolve("config/mobile.yaml") + " --uses 30001 --set channel.snr_db=0 --set " + scheme;
        Fields live = run(scenario + " --record take").result();
        assertSameCounts(scmlink("sweep --json --kernel scalar " + scenario).result(), live);
        Files.delete(folder.resolve("vectors.csv"));
        assertSameCounts(scmlink("replay take --json").result(), live);
        assertThat(live.count("bit_errors")).isPositive();
    }

    @Test
    @Tag("system")
    void aCrashedRecordingReplaysItsWholeFramesAndADamagedOneIsRefused() throws Exception {
        Program link = run("--duration forever --rate 1e5 --record take");
        link.http("receiver").awaitFlow();
        link.child("channel").destroyForcibly();
        link.exits(1);
        Program replay = scmlink("replay take --json");
        assertThat(replay.failure(1)).contains("cut short");
        Fields partial = replay.rows().get(0);
        assertThat(partial.flag("complete")).isFalse();
        assertSameCounts(
                partial, scmlink("sweep --json --uses " + partial.count("uses")).result());

        assertThat(scmlink("replay take --set channel.snr_db=3").failure(2)).contains("fixed by the recording");
        for (String name : List.of("rx-2.sigmf-data", "frames.scmlink")) {
            Path file = folder.resolve("take").resolve(name);
            byte[] bytes = Files.readAllBytes(file);
            bytes[3000] ^= 1;
            Files.write(file, bytes);
            assertThat(scmlink("replay take --sink out").failure(2)).contains("damaged", name);
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    @Tag("system")
    void metadataFollowsSigmf() throws Exception {
        run("--uses 100 --record take").exits(0);
        Path take = folder.resolve("take");
        Fields collection = Fields.parse(Files.readString(take.resolve("link.sigmf-collection")))
                .object("collection");
        assertThat(take.resolve("scmlink.sigmf-ext.md"))
                .content()
                .contains("scmlink:uses_per_sample", "scmlink:format_version", "scmlink:scenario");
        Files.copy(take.resolve("rx-1.sigmf-meta"), folder.resolve("other.sigmf-meta"));
        assertThat(scmlink("replay other.sigmf-meta").failure(2)).contains("is SigMF, but scmlink did not record it");
        assertThat(collection.objects("core:streams")).hasSize(7 + 4 + 1);
        for (Fields stream : collection.objects("core:streams")) {
            byte[] text = Files.readAllBytes(take.resolve(stream.text("name") + ".sigmf-meta"));
            assertThat(stream.text("hash"))
                    .isEqualTo(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-512").digest(text)));
            Fields meta = Fields.parse(new String(text, UTF_8));
            Fields global = meta.object("global");
            assertThat(meta.map()).containsOnlyKeys("global", "captures", "annotations");
            assertThat(global.map()).containsEntry("core:datatype", "cf32_le").containsEntry("core:version", "1.2.0");
            assertThat(global.map().keySet()).allMatch(key -> key.matches("(core|scmlink):\\w+"));
            assertThat(global.objects("core:extensions").get(0).map()).containsOnlyKeys("name", "version", "optional");
            assertThat(take.resolve(stream.text("name") + ".sigmf-data"))
                    .hasSize(100 * 8 * global.count("core:num_channels"));
        }
    }

    /** These files were written by the first release, and must never be regenerated. */
    @Test
    void whatTheFirstFormatsStoredStillOpens() throws Exception {
        shell("cp -r '" + VERSION_1 + "'/. .").exits(0);
        Fields stored = Fields.parse("{\"rows\":" + Files.readString(folder.resolve("sweep/results.json")) + "}")
                .objects("rows")
                .get(0);
        Program resumed = scmlink("sweep scenario.yaml --uses 100 --json --out sweep");
        assertSameCounts(resumed.result(), stored);
        assertThat(resumed.result().number("seconds")).isEqualTo(stored.number("seconds"));
        assertSameCounts(scmlink("replay recording --json").result(), stored);
    }
}

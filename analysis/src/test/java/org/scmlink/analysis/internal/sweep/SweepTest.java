package org.scmlink.analysis.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.store.SweepFolder;
import org.scmlink.analysis.internal.store.TargetFolder;
import org.scmlink.internal.text.Json;

class SweepTest {
    private static final StopRule RULE = StopRule.atErrors(200, 400_000);

    @TempDir
    Path folder;

    private final List<Integer> skips = new ArrayList<>();
    private long computedUses;
    private int crashingPoint = -1;

    private static Grid grid(String set, String... varied) {
        return new Grid(Grid.load(List.of(), set.isEmpty() ? List.of() : List.of(set.split(" "))), List.of(varied));
    }

    private List<String> run(Sweep sweep, Grid grid, Checkpoint checkpoint) throws Exception {
        List<String> rows = new ArrayList<>();
        sweep.run(grid, checkpoint, new Sweep.Listener() {
            @Override
            public void onProgress(Point point, double share, double secondsLeft) {
                if (point.index() == crashingPoint) {
                    throw new IllegalStateException("crash");
                }
            }

            @Override
            public void onPoint(Point point, Job job, Measurement measurement) {
                rows.add(Json.tree(measurement.result(job))
                        .without(List.of("seconds", "uses_per_second"))
                        .toString());
            }

            @Override
            public void onCurveStopped(Point errorFree, int skipped) {
                skips.add(skipped);
            }
        });
        return rows;
    }

    private List<String> fresh(Grid grid, StopRule rule, int threads) throws Exception {
        try (LocalRunner runner = new LocalRunner(threads, Kernel.VECTOR)) {
            return run(new Sweep(method(rule), rule, runner), grid, Checkpoint.NONE);
        }
    }

    private static Method method(StopRule rule) {
        return rule.precision() > 0 ? Method.IMPORTANCE : Method.MONTE_CARLO;
    }

    /** Also notes how many uses had to be computed. */
    private List<String> stored(Grid grid, StopRule rule) throws Exception {
        computedUses = 0;
        try (LocalRunner local = new LocalRunner(1, Kernel.VECTOR);
                SweepFolder out = new SweepFolder(folder, grid, method(rule), rule, notice -> {})) {
            ChunkRunner counting = (ChunkRunner) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {ChunkRunner.class}, (self, call, arguments) -> {
                        computedUses += arguments == null ? 0 : (long) arguments[2] - (long) arguments[1];
                        return call.invoke(local, arguments);
                    });
            List<String> rows = run(new Sweep(method(rule), rule, counting), grid, out);
            out.writeResults();
            return rows;
        }
    }

    private List<String> column(String name) throws IOException {
        List<String> values = new ArrayList<>();
        Json.forEach(
                folder.resolve("results.json"), row -> values.add(row.path(name).asText()));
        return values;
    }

    @Test
    void resultsDoNotDependOnThreads() throws Exception {
        Grid grid = grid("", "channel.snr_db=20,26", "channel.coherence_uses=1,5000");
        for (StopRule rule : List.of(RULE, StopRule.atPrecision(0.03, 1_000_000))) {
            assertThat(fresh(grid, rule, 5)).hasSize(4).isEqualTo(fresh(grid, rule, 1));
        }
    }

    @Test
    void aCurveStopsAtItsFirstErrorFreeSnrAndOnlyAlongSnr() throws Exception {
        assertThat(fresh(grid("", "channel.snr_db=60,70,10,inf"), RULE, 2)).hasSize(2);
        assertThat(fresh(grid("channel.snr_db=60", "channel.k_factor=1,2"), RULE, 2))
                .hasSize(2);
        assertThat(skips).containsExactly(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSweepResumesFromATornJournalAndMidPoint(boolean importance) throws Exception {
        StopRule rule = importance ? StopRule.atPrecision(0.02, 400_000) : RULE;
        Grid grid = grid("", "channel.snr_db=10,30");
        crashingPoint = 1;
        assertThatThrownBy(() -> stored(grid, rule)).hasMessage("crash");
        crashingPoint = -1;
        assertThat(folder.resolve("checkpoint-partial.json")).exists();
        Files.writeString(folder.resolve("checkpoint.jsonl"), "{\"point\":1,\"sce", StandardOpenOption.APPEND);

        List<String> undisturbed = fresh(grid, rule, 2);
        assertThat(stored(grid, rule)).isEqualTo(undisturbed);
        assertThat(stored(grid, rule)).isEqualTo(undisturbed);
        assertThat(computedUses).isZero();
    }

    @Test
    void aFolderTakesMorePointsAndCurvesInAnyOrder() throws Exception {
        StopRule rule = StopRule.exactly(1000);
        stored(grid("", "channel.snr_db=10,0"), rule);
        stored(grid("channel.snr_db=5"), rule);
        assertThat(computedUses).isEqualTo(1000);
        assertThat(column("channel_snr_db")).containsExactly("0.0", "5.0", "10.0");

        Grid more = grid("", "channel.snr_db=5,0", "channel.fading=rayleigh,rician");
        assertThat(stored(more, rule)).isEqualTo(fresh(more, rule, 1));
        assertThat(computedUses).isEqualTo(2000);
        assertThat(column("channel_fading")).containsExactly("rician", "rician", "rician", "rayleigh", "rayleigh");
    }

    /** The first rule ends inside a chunk, a frame and a fading block. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.coherence_uses=1",
                "channel.coherence_uses=5000",
                "link.fec=conv-1/2 link.frame_uses=999 channel.coherence_uses=700"
            })
    void aTighterRuleGoesOnToTheCountsOfAFreshRun(String set) throws Exception {
        Grid grid = grid(set + " channel.snr_db=14");
        stored(grid, StopRule.atErrors(1_000_000, 500_003));
        StopRule tighter = StopRule.atErrors(2_000_000, 600_001);
        assertThat(stored(grid, tighter)).isEqualTo(fresh(grid, tighter, 2));
        assertThat(computedUses).isLessThan(300_000);
    }

    @Test
    void aFolderOfFormatOneGrows() throws Exception {
        Path stored = Path.of(System.getProperty("scmlink.root"), "cli/src/test/resources/format-1");
        Files.copy(stored.resolve("sweep/checkpoint.jsonl"), folder.resolve("checkpoint.jsonl"));
        Grid grid = new Grid(Grid.load(List.of(stored.resolve("scenario.yaml")), List.of()), List.of("seed=2,1"));
        assertThat(stored(grid, StopRule.exactly(100))).isEqualTo(fresh(grid, StopRule.exactly(100), 1));
        assertThat(computedUses).isEqualTo(100);
        assertThat(stored(grid, StopRule.exactly(70_000))).isEqualTo(fresh(grid, StopRule.exactly(70_000), 1));
    }

    @Test
    void countsThatTheReleaseGotWrongAreReplacedOnceTheyAreMeasuredAgain() throws Exception {
        Grid grid = grid("channel.snr_db=390");
        stored(grid, StopRule.atErrors(1_000_000, 1000));
        Path journal = folder.resolve("checkpoint.jsonl");
        List<String> lines = Files.readAllLines(journal);
        String faulty = lines.get(1)
                .replace("\"format\":4", "\"format\":1")
                .replace("\"spatial_errors\":0", "\"spatial_errors\":999")
                .replaceFirst(",\"crc\":.*", "");
        CRC32 crc = new CRC32();
        crc.update(faulty.getBytes(StandardCharsets.UTF_8));
        Files.write(journal, List.of(lines.get(0), faulty + ",\"crc\":" + crc.getValue() + "}"));
        stored(grid, StopRule.atErrors(1_000_000, 1000));
        assertThat(column("bit_errors")).containsExactly("999");

        for (long uses : new long[] {1000, 0}) {
            stored(grid, StopRule.atErrors(2_000_000, 1000));
            assertThat(computedUses).isEqualTo(uses);
            assertThat(column("bit_errors")).containsExactly("0");
        }
    }

    @Test
    void aFileOfChannelsMayMove(@TempDir Path room) throws Exception {
        for (String name : List.of("here.csv", "there.csv")) {
            Path file = Files.writeString(room.resolve(name), "1,2,3,4,5,6,7\n7,5,3,1,2,4,6\n");
            stored(
                    grid(
                            "channel.fading=file channel.rx_antennas=1 channel.rx_correlation=0 channel.tx_correlation=0 channel.file_axes=time,rx,tx channel.file="
                                    + file),
                    StopRule.exactly(100));
        }
        assertThat(computedUses).isZero();
        assertThat(column("uses")).containsExactly("100");
    }

    @Test
    void anotherExperimentOrADamagedOneIsRefusedUntouched() throws Exception {
        stored(grid("", "channel.snr_db=28"), RULE);
        Path journal = folder.resolve("checkpoint.jsonl");
        String before = Files.readString(journal);
        assertThatThrownBy(() -> stored(grid("seed=2", "channel.snr_db=10"), RULE))
                .hasMessageContaining("seed is 1 there but 2 now");
        assertThatThrownBy(() -> stored(grid("", "channel.snr_db=28"), StopRule.atErrors(10, 400_000)))
                .hasMessageContaining("made with --min-errors 200");
        assertThatThrownBy(() -> new TargetFolder(folder, grid(""), notice -> {}))
                .hasMessageContaining("another experiment");
        assertThat(journal).hasContent(before);

        Files.writeString(journal, before.replace("\"spatial_errors\":", "\"spatial_errors\":1"));
        assertThatThrownBy(() -> stored(grid("", "channel.snr_db=28"), RULE)).hasMessageContaining("line 2 is damaged");
        Files.move(journal, folder.resolve("notes.txt"));
        assertThatThrownBy(() -> stored(grid(""), RULE)).hasMessageContaining("other files");
    }
}

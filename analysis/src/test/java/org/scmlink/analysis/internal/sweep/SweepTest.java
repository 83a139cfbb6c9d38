package org.scmlink.analysis.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;

class SweepTest {
    private static final StopRule RULE = new StopRule(200, 400_000);

    private static Grid grid(List<String> set, String... varied) {
        return new Grid(Grid.load(List.of(), set), List.of(varied));
    }

    private static List<Map<String, Object>> run(Grid grid, int threads, Checkpoint checkpoint, Sweep.Listener listener)
            throws Exception {
        try (LocalRunner runner = new LocalRunner(threads, Kernel.VECTOR)) {
            return new Sweep(RULE, runner, checkpoint, listener)
                    .run(grid).stream()
                            .flatMap(List::stream)
                            .map(at -> at.counts().toMap())
                            .toList();
        }
    }

    private static List<Map<String, Object>> runIn(Path folder, Grid grid, Sweep.Listener listener) throws Exception {
        try (ExperimentFolder out = new ExperimentFolder(folder, FolderCheckpoint.describe(grid, RULE))) {
            return run(grid, 1, new FolderCheckpoint(out, grid), listener);
        }
    }

    @Test
    void countsDoNotDependOnThreads() throws Exception {
        Grid grid = grid(List.of(), "channel.snr_db=20,26", "channel.coherence_uses=1,5000");
        assertThat(run(grid, 5, Checkpoint.NONE, Sweep.Listener.NONE))
                .hasSize(4)
                .isEqualTo(run(grid, 1, Checkpoint.NONE, Sweep.Listener.NONE));
    }

    @Test
    void aCurveStopsAtItsFirstErrorFreeSnrAndOnlyAlongSnr() throws Exception {
        List<Integer> skips = new ArrayList<>();
        Sweep.Listener listener = new Sweep.Listener() {
            @Override
            public void onCurveStopped(Point errorFree, int skipped) {
                skips.add(skipped);
            }
        };
        assertThat(run(grid(List.of(), "channel.snr_db=60,70,10,inf"), 2, Checkpoint.NONE, listener))
                .hasSize(2);
        assertThat(run(grid(List.of("channel.snr_db=60"), "channel.k_factor=1,2"), 2, Checkpoint.NONE, listener))
                .hasSize(2);
        assertThat(skips).containsExactly(2);
    }

    @Test
    void aSweepResumesFromATornJournalAndMidPoint(@TempDir Path folder) throws Exception {
        Grid grid = grid(List.of(), "channel.snr_db=10,30");
        assertThatThrownBy(() -> runIn(folder, grid, new Sweep.Listener() {
                    @Override
                    public void onProgress(Point point, double share, double secondsLeft) {
                        if (point.index() == 1) {
                            throw new IllegalStateException("crash");
                        }
                    }
                }))
                .hasMessage("crash");
        assertThat(folder.resolve("checkpoint-partial.json")).exists();
        Files.writeString(folder.resolve("checkpoint.jsonl"), "{\"point\":1,\"sce", StandardOpenOption.APPEND);
        List<Map<String, Object>> undisturbed = run(grid, 2, Checkpoint.NONE, Sweep.Listener.NONE);
        assertThat(runIn(folder, grid, Sweep.Listener.NONE)).isEqualTo(undisturbed);
        assertThat(runIn(folder, grid, Sweep.Listener.NONE)).isEqualTo(undisturbed);
    }

    @Test
    void anotherExperimentOrADamagedOneIsRefusedUntouched(@TempDir Path folder) throws Exception {
        runIn(folder, grid(List.of(), "channel.snr_db=10"), Sweep.Listener.NONE);
        Path journal = folder.resolve("checkpoint.jsonl");
        String before = Files.readString(journal);
        assertThatThrownBy(() -> runIn(folder, grid(List.of(), "channel.snr_db=11"), Sweep.Listener.NONE))
                .hasMessageContaining("another experiment");
        assertThatThrownBy(() -> runIn(folder, grid(List.of("seed=2"), "channel.snr_db=10"), Sweep.Listener.NONE))
                .hasMessageContaining("seed is 1 there but 2 now");
        assertThat(journal).hasContent(before);
        Files.writeString(journal, before.replace("\"spatial_errors\":", "\"spatial_errors\":1"));
        assertThatThrownBy(() -> runIn(folder, grid(List.of(), "channel.snr_db=10"), Sweep.Listener.NONE))
                .hasMessageContaining("line 2 is damaged");
        Files.move(journal, folder.resolve("notes.txt"));
        assertThatThrownBy(() -> runIn(folder, grid(List.of()), Sweep.Listener.NONE))
                .hasMessageContaining("other files");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel.snr_db=0:0:5                       | never gets
            channel.snr_db=5:1:0                       | never gets
            channel.snr_db=0:5                         | START:STEP:END
            channel.snr_db=1,,2                        | missing
            channel.snr_db=0:1e-9:30                   | 100,000
            channel.snr_db=0:0.1:40 seed=1:1:400       | 100,000
            channel.snr=1,2                            | did you mean channel.snr_db
            channel.rx_correlation=0:0.5:1.5           | from 0 to 1
            channel.m=1,2                              | no effect
            seed=1,2 seed=3                            | varied twice
            """)
    void badGridsAreRefusedWhole(String varied, String message) {
        assertThatThrownBy(() -> grid(List.of(), varied.split(" ")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void rangesAreDecimalAndKeysMayBeIdleAtSomePoints() {
        assertThat(Axis.parse("channel.rx_correlation=0:0.1:0.3,1").values())
                .containsExactly("0", "0.1", "0.2", "0.3", "1");
        assertThat(grid(List.of("receiver.candidates=2"), "receiver.detector=ml,suboptimal")
                        .points()
                        .map(point -> point.settings().receiver().candidates()))
                .containsExactly(0, 2);
    }
}

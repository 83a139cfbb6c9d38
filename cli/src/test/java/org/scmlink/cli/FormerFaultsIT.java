package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the release at commit c128c3c stored, where it had a fault that is now mended. */
class FormerFaultsIT extends WholeLink {
    @BeforeEach
    void copyWhatTheReleaseStored() throws Exception {
        start("cp", "-r", ROOT.resolve("cli/src/test/resources/format-3") + "/.", ".")
                .exits(0);
    }

    @Test
    @Tag("system")
    void aRecordingWithHardwareAndFeedbackReplaysAsItRan() throws Exception {
        Program replay = scmlink("replay recording --json --sink out");
        assertSameCounts(replay.result(), Fields.parse(Files.readString(folder.resolve("recording.json"))));
        assertSameFiles("payload.txt", "out");
        assertThat(replay.err()).contains("knew nothing of the radio's hardware");
    }

    @Test
    @Tag("system")
    void aRecordingThatTookZerosForABlockIsNotCalledComplete() throws Exception {
        assertThat(scmlink("replay recording-of-zeros --sink out").exits(1).err())
                .contains("lacks the bytes from 118 on");
        assertThat(folder.resolve("out"))
                .hasContent(Files.readString(folder.resolve("payload.txt")).substring(0, 118));
    }

    @Test
    @Tag("system")
    void resultsWithAnAmplifierAreOutdated() throws Exception {
        assertThat(scmlink("plot amplifier --out a.svg").exits(0).err()).contains("amplifier's gain");
        scmlink("sweep loop.yaml --vary channel.amplifier_backoff_db=3 --uses 1e4 --out amplifier")
                .exits(0);
        assertThat(folder.resolve("amplifier/results.json")).content().contains("\"outdated\":\"the channel estimate");
    }

    @Test
    @Tag("system")
    void aStoredLimitOfLongLabelsIsCorrected() throws Exception {
        String sweep =
                "sweep --set scheme.type=alamouti --set channel.coherence_uses=2 --set channel.snr_db=60 --uses 1e4 --json";
        assertSameCounts(
                scmlink(sweep + " --out alamouti").result(), scmlink(sweep).result());
    }
}

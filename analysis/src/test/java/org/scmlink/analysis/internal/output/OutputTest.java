package org.scmlink.analysis.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.sweep.Checkpoint;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.LocalRunner;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.internal.Json;
import org.scmlink.internal.scenario.ScenarioReader;

class OutputTest {
    private static final String HOSTILE = "=1+<b>&\"x\",y";

    @Test
    void namesStayTextAndErrorFreePointsAreUpperLimits(@TempDir Path folder) throws Exception {
        Grid grid = new Grid(Map.of(HOSTILE, ScenarioReader.builtIn()), List.of("channel.snr_db=10,60,inf"));
        try (LocalRunner runner = new LocalRunner(1, Kernel.AUTO);
                ExperimentFolder out = new ExperimentFolder(folder, Map.of())) {
            List<List<Measurement>> curves =
                    new Sweep(StopRule.exactly(1000), runner, Checkpoint.NONE, Sweep.Listener.NONE).run(grid);
            ResultFiles.save(out, curves.get(0).stream().map(Measurement::toRow).toList());
            List<String> notices = new ArrayList<>();
            Figures.ber(grid, curves).save(out, "ber", notices::add);
            // A machine without fonts is told why it has no PNG.
            assertThat(
                            notices.isEmpty()
                                    ? ImageIO.read(folder.resolve("ber.png").toFile())
                                                    .getWidth()
                                            > 1500
                                    : notices.get(0).contains("font"))
                    .isTrue();
        }
        String text = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("ber.svg").toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(text).contains(HOSTILE, "upper limit", "union bound", "SNR (dB)");
        assertThat(Files.readAllLines(folder.resolve("results.csv")).get(3))
                .startsWith("\"'=1+<b>&\"\"x\"\",y\",inf,1000,7000,0,");
        assertThat(Json.parse("{\"rows\":" + Files.readString(folder.resolve("results.json")) + "}")
                        .objects("rows")
                        .get(2)
                        .text("snr_db"))
                .isEqualTo("inf");
    }
}

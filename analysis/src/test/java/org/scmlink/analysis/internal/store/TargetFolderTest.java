package org.scmlink.analysis.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scmlink.analysis.internal.figure.Plot;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.internal.text.Json;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class TargetFolderTest {
    @TempDir
    Path folder;

    private void store(String set, String varied, double ber, double precisionDb, double... snrsDb) throws IOException {
        Grid grid = new Grid(Grid.load(List.of(), List.of(set)), List.of(varied));
        Target target = new Target(ber, false, precisionDb, 1000, null);
        try (TargetFolder out = new TargetFolder(folder, grid, notice -> {})) {
            for (Point point : grid.points().toList()) {
                double snrDb = snrsDb[point.index()];
                out.save(
                        point,
                        target,
                        point.settings(),
                        new Target.Answer(
                                snrDb,
                                snrDb - precisionDb,
                                snrDb + precisionDb,
                                null,
                                Method.IMPORTANCE,
                                1,
                                1,
                                List.of()));
            }
            out.writeResults();
        }
    }

    private List<Double> column(String name) throws IOException {
        List<Double> values = new ArrayList<>();
        Json.forEach(folder.resolve("results.json"), row -> values.add(Json.number(row.path(name))));
        return values;
    }

    @Test
    void aCurveKeepsOneRowForEachTargetAndTheGainsAreThoseOfTheLastCommand() throws IOException {
        store("seed=1", "channel.rx_antennas=2,3", 1e-5, 2, Double.NaN, 31);
        store("channel.ebn0_db=3", "channel.rx_antennas=2,3", 1e-5, 0.1, 40, 30);
        assertThat(column("gain_db")).containsExactly(0.0, 10.0);

        store("seed=1", "channel.rx_antennas=2,3", 1e-3, 0.1, 25, 21);
        assertThat(column("required_snr_db")).containsExactly(25.0, 21.0, 40.0, 30.0);
        assertThat(column("gain_db")).containsExactly(0.0, 4.0, 0.0, 10.0);
        assertThat(Plot.of(List.of(folder), Plot.Request.of("required_snr_db")).toSvg())
                .contains(">BER 0.001<", ">BER 1e-5<");
    }

    @Test
    void aNameCannotStandForTwoLinks() throws IOException {
        store("seed=1", "channel.rx_antennas=2", 1e-5, 1, 40);
        assertThatThrownBy(() -> store("channel.fading=rayleigh", "channel.rx_antennas=2", 1e-5, 1, 30))
                .hasMessageContaining("channel.fading is rician there but rayleigh now");
    }

    @Test
    void aColumnOfNumbersAndNamesKeepsBothForMatlab(@TempDir Path room) throws IOException {
        Path matrix = Files.writeString(room.resolve("r.csv"), "1,0.3\n0.3,1\n");
        store("channel.rx_antennas=2", "channel.rx_correlation=0.5," + matrix, 1e-5, 1, 40, 39);
        try (MatFile mat = Mat5.readFromFile(folder.resolve("results.mat").toFile())) {
            assertThat(mat.getCell("channel_rx_correlation").getChar(0).getString())
                    .isEqualTo("0.5");
            assertThat(mat.getCell("channel_rx_correlation").getChar(1).getString())
                    .contains("0.3");
        }
    }

    @Test
    void aFolderWithAnswersSaysThatItResumes() throws IOException {
        store("seed=1", "channel.rx_antennas=2,3", 1e-5, 1, 40, 30);
        List<String> notices = new ArrayList<>();
        new TargetFolder(
                        folder,
                        new Grid(Grid.load(List.of(), List.of("seed=1")), List.of("channel.rx_antennas=2,3")),
                        notices::add)
                .close();
        assertThat(notices).singleElement().asString().contains("resuming");
    }
}

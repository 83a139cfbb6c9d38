package org.scmlink.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.theory.PairwiseErrors;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;

class MeasuredChannelTest {
    private static final int COUNT = 50;

    @TempDir
    Path folder;

    private static double part(int matrix, int n, int m, int part) {
        return (float) new Random(SeedHash.at(7, ((matrix * 3L + n) * 2 + m) * 2 + part)).nextGaussian();
    }

    private Path npy(String name, String type, boolean fortran, String shape) throws IOException {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(1 << 16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0x93)
                .put("NUMPY\1\0".getBytes(UTF_8))
                .putShort((short) header.length)
                .put(header);
        out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < COUNT * 12; i++) {
            double value = fortran
                    ? part(i / 2 % COUNT, i / 2 / COUNT % 3, i / 6 / COUNT, i % 2)
                    : part(i / 12, i / 4 % 3, i / 2 % 2, i % 2);
            if (type.endsWith("c8")) {
                out.putFloat((float) value);
            } else {
                out.putDouble(value);
            }
        }
        return Files.write(folder.resolve(name), Arrays.copyOf(out.array(), out.position()));
    }

    private static Settings settings(Path file, String... more) {
        return ScenarioReader.parse(
                        "scheme: {type: sm, tx_antennas: 2, modulation: qpsk}\nchannel: {rx_antennas: 3, snr_db: 8, fading: file}",
                        "test")
                .set(Stream.concat(Stream.of("channel.file=" + file), Stream.of(more))
                        .toList())
                .resolve();
    }

    @Test
    void everyLayoutGivesTheSameCounts() throws IOException {
        Path csv = Files.write(
                folder.resolve("h.csv"),
                IntStream.range(0, 3 * COUNT)
                        .mapToObj(row -> IntStream.range(0, 2)
                                .mapToObj(m ->
                                        "(" + part(row / 3, row % 3, m, 0) + "," + part(row / 3, row % 3, m, 1) + ")")
                                .collect(Collectors.joining(" ")))
                        .toList());
        assertThat(Stream.of(
                                settings(npy("a.npy", "<c8", false, "50, 3, 2")),
                                settings(npy("b.npy", ">c16", true, "50, 3, 2")),
                                settings(
                                        npy("c.npy", "<c16", false, "5, 10, 3, 2"),
                                        "channel.file_axes=time,frequency,rx,tx"),
                                settings(csv, "channel.file_axes=time,rx,tx"))
                        .map(settings ->
                                Runs.simulate(settings, 20_000, Kernel.VECTOR).bitErrors())
                        .distinct())
                .singleElement()
                .isNotEqualTo(0L);
    }

    @Test
    void simulationAndTheoryEqualTheClosedFormOverTheMatrices() throws IOException {
        Settings settings = settings(
                npy("a.npy", "<c8", false, "50, 3, 2"),
                "scheme.modulation=none",
                "channel.file_normalize=false",
                "channel.snr_db=0");
        double expected = IntStream.range(0, COUNT)
                .mapToDouble(matrix -> IntStream.range(0, 6)
                        .mapToDouble(i -> Math.pow(part(matrix, i / 2, 0, i % 2) - part(matrix, i / 2, 1, i % 2), 2))
                        .sum())
                .map(distance -> Runs.q(Math.sqrt(distance / 2)))
                .average()
                .orElseThrow();
        Runs.assertBer(Runs.simulate(settings, 500_000, Kernel.VECTOR), expected, 0);
        assertThat(Theory.analyze(settings, 1000, Kernel.VECTOR).berUnion())
                .isCloseTo(expected, withinPercentage(0.01));
    }

    @Test
    void theDesignersBoundAgreesWithTheExactOne() throws IOException {
        Settings settings = settings(npy("a.npy", "<c8", false, "50, 3, 2"), "scheme.modulation=16qam");
        assertThat(PairwiseErrors.of(settings, 4)
                        .union(settings.patterns().codebook().words(), 0.05))
                .isCloseTo(PairwiseErrors.of(settings, PairwiseErrors.EXACT).union(0.05), withinPercentage(2));
    }

    @Test
    void aStoredScenarioOpensWithoutItsFile() throws IOException {
        Settings settings = settings(npy("a.npy", "<c8", false, "50, 3, 2"));
        Settings stored =
                Settings.parse(settings.toJson().replace("a.npy", "gone.npy").replaceFirst("(sha256\":\")..", "$1zz"));
        assertThat(stored.receivedSnrDb()).isEqualTo(settings.receivedSnrDb());
        assertThatThrownBy(() -> new Job(stored, Method.MONTE_CARLO).simulator(Kernel.SCALAR))
                .hasMessageContaining("gone.npy");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "<c8;25, 3, 2, 2;leaves the axes in doubt",
                "<c8;3, 2, 5, 10;leaves the axes in doubt",
                "<c8;3, 2, 50, 1;leaves the axes in doubt",
                "<c8;60, 5;no matrices",
                "<c8;51, 3, 2;cut short",
                "|O;50, 3, 2;pickled",
                "<c8;9000000, 3, 2;limit"
            })
    void aBadFileIsNamedWithItsFault(String type, String shape, String fault) {
        assertThatThrownBy(() -> settings(npy("bad.npy", type, false, shape)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.npy", fault);
    }
}

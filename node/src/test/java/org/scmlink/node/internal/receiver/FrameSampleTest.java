package org.scmlink.node.internal.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.Kernel;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;

class FrameSampleTest {
    private static final int USES = 512;

    private static FrameSample sample(String scheme, String channel) {
        return sample(scheme, channel, "ml");
    }

    private static FrameSample sample(String scheme, String channel, String detector) {
        Settings settings = ScenarioReader.parse(
                        "{scheme: {%s}, channel: {rx_antennas: 4, fading: rayleigh, %s}, link.frame_uses: %d, receiver.detector: %s}"
                                .formatted(scheme, channel, USES, detector),
                        "s")
                .resolve();
        Frame sent = Frame.sent(settings.format());
        sent.header.fillUses(settings.layout(), USES);
        byte[] payload = new byte[settings.format().packedCapacity()];
        new Random(1).nextBytes(payload);
        new FrameTransmitter(settings, Kernel.SCALAR).process(payload, sent);
        Frame received = Frame.received(settings.format());
        new FrameChannel(settings, Kernel.SCALAR).process(sent, received);
        FrameReceiver receiver = new FrameReceiver(settings, Kernel.SCALAR);
        receiver.receive(received.baseband());
        return Dashboard.sample(received, receiver, settings, FrameSample.NONE);
    }

    private static double squaredDistance(List<Double> point, List<Double> other) {
        return Math.pow(point.get(0) - other.get(0), 2) + Math.pow(point.get(1) - other.get(1), 2);
    }

    private static double scatter(FrameSample sample) {
        return sample.points().stream()
                .mapToDouble(point -> sample.ideal().stream()
                        .mapToDouble(ideal -> squaredDistance(point, ideal))
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }

    /** A symbol of energy e that is gathered from k Rayleigh paths scatters by σ² / (e (k − 1)). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        type: sm, tx_antennas: 4                                                          | 4 | 1    | 4
        type: qsm, tx_antennas: 4                                                         | 4 | 1    | 4
        type: vblast, tx_antennas: 2                                                      | 2 | 0.5  | 4
        type: gsm, tx_antennas: 4, active_antennas: 2, symbols: per-antenna               | 4 | 0.5  | 4
        type: alamouti                                                                    | 2 | 0.5  | 8
        type: stbc-sm                                                                     | 4 | 0.5  | 8
        type: gsm, tx_antennas: 1, uses_per_label: 4, active_antennas: 2, symbols: per-antenna | 1 | 2 | 4
        type: gsm, tx_antennas: 2, uses_per_label: 2, active_antennas: 2                  | 2 | 2    | 5
        """)
    void everySchemeShowsItsConstellationWithTheNoiseOfTheDetectorAndARowForEachAntenna(
            String scheme, int antennas, double energy, int paths) {
        FrameSample sample = sample(scheme + ", modulation: 16qam", "snr_db: 30");
        assertThat(sample.ideal()).hasSize(16).contains(List.of(0.949, 0.949), List.of(-0.316, 0.316));
        assertThat(sample.points()).hasSizeGreaterThanOrEqualTo(USES / 4);
        assertThat(scatter(sample)).isCloseTo(1e-3 / energy / (paths - 1), withinPercentage(30));
        assertThat(sample.patterns()).hasSize(48).allMatch(use -> use.get(0).length() == antennas);
        assertThat(sample.confusion()).map(FrameSample.Confusion::pattern).doesNotHaveDuplicates();
    }

    /** Nulling two other streams leaves each one two of the four paths, with a far wider scatter than ML's. */
    @ParameterizedTest
    @CsvSource({"zf", "mmse"})
    void aLinearDetectorShowsItsOwnOutput(String detector) {
        FrameSample sample = sample("type: vblast, tx_antennas: 3, modulation: qpsk", "snr_db: 30", detector);
        assertThat(scatter(sample)).isCloseTo(3e-3, withinPercentage(30));
    }

    @Test
    void ownVectorsShowTheirEntries() {
        FrameSample sample = sample("type: vectors, vectors: [[1, 0], [0, 1], [-1, 0], [0, 1j]]", "snr_db: inf");
        assertThat(sample.ideal()).containsExactlyInAnyOrder(List.of(1.0, 0.0), List.of(-1.0, 0.0), List.of(0.0, 1.0));
        assertThat(scatter(sample)).isZero();
    }

    @Test
    void whereEveryAntennaSendsOnlyTheWrongSymbolsAreMarked() {
        FrameSample sample = sample(
                "type: vblast, tx_antennas: 2, modulation: 16qam", "snr_db: 60, gain_db: '0 -99; 0 -99; 0 -99; 0 -99'");
        assertThat(sample.patterns()).map(use -> use.get(2)).containsOnly("00", "01");
        assertThat(sample.points().stream()
                        .mapToDouble(point -> point.get(2))
                        .average()
                        .orElseThrow())
                .isBetween(0.4, 0.5);
    }
}

package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.InputException;

/** YAML to and from other programs, above all PyYAML, which reads and writes version 1.1. */
class YamlTest {
    private static final String WIDEBAND = """
            channel: {fading: rayleigh, speed_kmh: 3, carrier_hz: 3.5e9, csi_error_variance: 1e-5, snr_db: inf}
            link: {sample_rate_hz: 2e7}
            schedule: [{at_use: 5, set: {channel.gain_db: -inf}}]
            """;

    private static Settings read(String text) {
        return ScenarioReader.parse(text.replace('~', '\n'), "s").resolve();
    }

    private static String steps(int count, String set) {
        return IntStream.range(1, count)
                .mapToObj(step -> "- {at_use: " + step + ", set: " + set.formatted(step, step - 1) + "}\n")
                .collect(Collectors.joining("", "schedule:\n- {at_use: 0, set: &s0 {channel.snr_db: 5}}\n", ""));
    }

    @Test
    void stepsMayShareOneMappingOrEachMergeTheOneBefore() {
        String plain = read(steps(120, "{channel.snr_db: 5}")).toJson();
        assertThat(read(steps(120, "*s0")).toJson()).isEqualTo(plain);
        assertThat(read(steps(120, "&s%d {<<: *s%d}")).toJson()).isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel: {<<: {snr_db: 3, rx_antennas: 2}}
        channel: {snr_db: 3, <<: {snr_db: 9, rx_antennas: 2}}
        channel: {<<: {snr_db: 9, rx_antennas: 2}, snr_db: 3}
        channel: {<<: [{snr_db: 3}, {snr_db: 9, rx_antennas: 2}]}
        channel: {!!merge <<: {<<: {snr_db: 3}, rx_antennas: 2}}
        <<: {channel: {fading: none}}~channel: {snr_db: 3, rx_antennas: 2}
        """)
    void ownKeysWinAMergeAndThenTheEarlierMapping(String text) {
        assertThat(read(text).toJson())
                .isEqualTo(read("channel: {snr_db: 3, rx_antennas: 2}").toJson());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel: &a {<<: *a}                                                | s:1: << merges a mapping into itself
        channel: {<<: 5}                                                    | what << merges must hold
        channel: {gain_db: &a [*a]}                                         | must be a single value
        channel: {snr_db: !!python/object/apply:numpy.core.multiarray.scalar [1]} | yaml.safe_dump
        """)
    void whatCannotBeExpandedIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void aliasesCannotPassTheLimitOfAFile() {
        String text = "channel: {gain_db: [&row [&cell " + "0".repeat(2000) + ", *cell".repeat(99) + "]"
                + ", *row".repeat(99) + "]}";
        assertThatThrownBy(() -> read(text)).hasMessageContaining("passes 16 MiB once its aliases are expanded");
    }

    @Test
    void numbersAreWrittenAsEveryVersionOfYamlReadsThem() {
        Settings settings = read(WIDEBAND);
        for (String yaml : List.of(ScenarioYaml.explained(settings), ScenarioYaml.of(settings, ""))) {
            assertThat(yaml).contains("carrier_hz: 3.5E+9", "variance: 1.0E-5", "snr_db: .inf", "gain_db: -.inf");
            assertThat(read(yaml).toJson()).isEqualTo(settings.toJson());
        }
        assertThat(settings.toJson()).contains("\"carrier_hz\":3.5E+9");
    }

    /** Stored sweeps are found by a hash of this text. */
    @Test
    void theIdentityOfAScenarioKeepsItsReleasedSpelling() {
        assertThat(read(WIDEBAND).identity()).contains("\"carrier_hz\":3.5E9", "\"sample_rate_hz\":2.0E7");
    }

    @ParameterizedTest
    @CsvSource({"[0 -3; -6 -9]", "'[0, -3; -6, -9]'"})
    void aMatrixMayBeInMatlabsBrackets(String gains) {
        String link = "scheme: {type: sm, tx_antennas: 2}~channel: {rx_antennas: 2, gain_db: %s}";
        assertThat(read(link.formatted(gains)).toJson()).contains("\"gain_db\":[[0.0,-3.0],[-6.0,-9.0]]");
    }
}

package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Scenario;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Modulation;

class ScenarioTest {
    private static final Path CONFIG = Path.of(System.getProperty("scmlink.root"), "config");

    @Test
    void builtInEqualsTheDefaultFile() {
        assertThat(Scenario.builtIn().toJson())
                .isEqualTo(Scenario.load(CONFIG.resolve("default.yaml")).toJson());
    }

    @Test
    void everyShippedScenarioSurvivesBeingResolvedAgain() throws IOException {
        try (Stream<Path> files = Files.walk(CONFIG)) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(20)
                    .allSatisfy(file -> {
                        String json = Scenario.load(file).toJson();
                        assertThat(Scenario.parse(json).toJson()).isEqualTo(json);
                    });
        }
    }

    @Test
    void aFileStartsFromTheKeysOwnDefaults() {
        ChannelSettings channel = Settings.parse("seed: 2").channel();
        assertThat(channel.fading().description()).isEqualTo("rayleigh fading");
        assertThat(channel.correlation().isNone()).isTrue();
    }

    @Test
    void valuesAreReadAsTyped() {
        Settings settings = Settings.parse(
                "scheme: {type: Custom, codewords: [0011, 1000], modulation: QAM16}\nchannel: {coherence_uses: 1_000, snr_db: .inf}\nseed: 1e3");
        assertThat(settings.patterns().codebook().texts()).containsExactly("0011", "1000");
        assertThat(settings.patterns().symbols())
                .isEqualTo(Constellation.of(Modulation.QAM16))
                .isEqualTo(settings.with("scheme.modulation=16-QAM").patterns().symbols());
        assertThat(settings.seed())
                .isEqualTo(settings.channel().coherenceUses())
                .isEqualTo(1000);
        assertThat(settings.toJson()).contains("\"snr_db\":\"inf\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void encodingsAndLineEndsAreRead(String charset, @TempDir Path folder) throws IOException {
        for (String mark : List.of("", "\ufeff")) {
            Path file = Files.writeString(
                    folder.resolve("s.yaml"),
                    mark + "# \u03c1\r\nchannel:\r\n  snr_db: 7\r\n",
                    Charset.forName(charset));
            assertThat(ScenarioReader.read(file).resolve().channel().snrDb()).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 1~channel:~  snr_bd: 3                            | s:3: unknown key channel.snr_bd; did you mean channel.snr_db?
            snr_db: 3                                               | did you mean channel.snr_db?
            chanel: {snr_db: 3}                                     | did you mean channel?
            seed: 1~seed: 2                                         | s:2: seed is given twice
            channel.m: 1~channel: {m: 2}                            | channel.m is given twice
            channel:~  fading: raleigh                              | s:2: channel.fading must be one of none, rayleigh
            channel: {rx_correlation: 1.5}                          | must be a number from 0 to 1, not 1.5
            channel: {snr_db: nan}                                  | or inf, not nan
            channel: {snr_db: }                                     | has no value
            channel: {rx_antennas: 65}                              | from 1 to 64
            channel: {k_factor: 3}                                  | has no effect when channel.fading is rayleigh
            channel: {snr_db: 1, ebn0_db: 1}                        | keep one
            channel: {fading: nakagami}                             | needs channel.m
            channel: {fading: nakagami, m: 2, doppler: 0.01}        | needs rayleigh or rician
            channel: {doppler: 0.01, coherence_uses: 4}             | must be 1
            scheme: {tx_antennas: 20, spatial_bits: 13}             | from 1 to 12
            scheme: {offset: 1001110}                               | inside the code
            scheme: {type: gsm, tx_antennas: 32, active_antennas: 8} | the limit is 12
            scheme: {type: custom, codewords: [01, 00]}             | all zero
            scheme: {type: custom, codewords: [01, 01]}             | twice
            scheme: {type: custom, codewords: [01, 10, 11]}         | power of two
            scheme: {type: custom, codewords: [1], modulation: none} | carries no bits
            receiver: {detector: suboptimal, candidates: 9}         | from 1 to 8
            receiver: {csi: ls}                                     | needs link.pilot_uses
            link: {pilot_uses: 8, pilot_period: 64}                 | multiple of the 7
            receiver: {csi: ls}~link: {pilot_uses: 7, pilot_period: 64} | without pilots
            link: {frame_uses: 100000}                              | the limit is 16 MiB
            link: {frame_uses: 1}                                   | to carry a byte
            schedule: [{at_use: 5, set: {seed: 2}}]                 | cannot change on a running link
            schedule: [{at_use: -5, set: {channel.snr_db: 2}}]      | at_use must be
            schedule: &a [{at_use: 5, set: {schedule: *a}}]         | cannot set the schedule
            format_version: 2                                       | newer scmlink
            channel: [1                                             | not valid YAML
            just words                                              | pairs
            """)
    void badScenariosNameTheirCause(String text, String message) {
        assertThatThrownBy(
                        () -> ScenarioReader.parse(text.replace('~', '\n'), "s").resolve())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anOversizedFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), "#".repeat((16 << 20) + 1));
        assertThatThrownBy(() -> Scenario.load(file)).hasMessageContaining("16 MiB");
    }

    @Test
    void overridesDropWhatTheyMakeIdleOrReplace() {
        Scenario changed = Scenario.builtIn()
                .with("channel.fading=rayleigh", "scheme.type=custom", "scheme.codewords=01,10", "channel.ebn0_db=3");
        assertThat(changed.toJson()).doesNotContain("k_factor", "spatial_bits", "snr_db");
        assertThat(Settings.of(changed).channel().snrDb()).isCloseTo(3 + 10 * Math.log10(5), within(1e-9));
        assertThatThrownBy(() -> Scenario.builtIn().with("channel.m=2")).hasMessageContaining("no effect");
    }

    @Test
    void anOverrideAlsoDropsWhatItMakesIdleInTheSchedule() {
        Scenario scheduled = Scenario.builtIn()
                .with(
                        "schedule=[{at_use: 1, set: {channel.k_factor: 1}}, {at_use: 2, set: {channel.k_factor_db: 1, channel.snr_db: 3}}]");
        assertThat(Settings.of(scheduled.with("channel.fading=rayleigh"))
                        .schedule()
                        .document()
                        .toString())
                .endsWith("set={channel.snr_db=3.0}}]")
                .containsOnlyOnce("at_use");
    }

    @Test
    void theCodeLengthDoesNotFollowOtherKeys() {
        Scenario coded = Scenario.builtIn().with("link.fec=conv-1/2");
        assertThat(Stream.of("seed=1", "channel.coherence_uses=64", "channel.rx_antennas=16")
                        .map(key -> Settings.of(coded.with(key)).layout().frameUses()))
                .containsOnly(4096);
    }

    @Test
    void pilotsAndCodeRateCountAgainstEbN0() {
        Settings settings = Settings.parse("link: {pilot_uses: 14, pilot_period: 56, fec: conv-2/3}");
        assertThat(settings.ebn0Db()).isCloseTo(20 - 10 * Math.log10(7 * 0.75 * 2 / 3), within(1e-9));
    }

    @Test
    void theLargestLinkGetsAFrameThatFits() {
        assertThat(Settings.parse("scheme: {tx_antennas: 64}\nchannel: {rx_antennas: 64}")
                        .layout()
                        .frameUses())
                .isEqualTo(64);
    }
}

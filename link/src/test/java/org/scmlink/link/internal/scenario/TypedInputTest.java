package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Scenario;

/** What people really type and save. */
class TypedInputTest {
    @TempDir
    Path folder;

    private Settings withFile(String scheme, String content) throws IOException {
        Files.writeString(
                folder.resolve("table.csv"), content.replace('~', '\n').replace("\\t", "\t"));
        return ScenarioReader.read(Files.writeString(folder.resolve("s.yaml"), "scheme: {" + scheme + ": table.csv}"))
                .resolve();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "codewords=[[0,0,1,1],[1,0,0,0]]",
                "codewords=[\"0 0 1 1\", \"1 0 0 0\"]",
                "codewords=[0 0 1 1; 1 0 0 0]",
                "codewords=0 0 1 1, 1 0 0 0",
                "codewords=0011 1000",
                "codewords=0011,1000",
                "codewords=[0011 1000]",
                "active_sets=[[3,4],[1]]",
                "active_sets=4 3; 1"
            })
    void codebooksAreReadInline(String assignment) {
        assertThat(Settings.of(Scenario.builtIn().with("scheme.type=custom", "scheme." + assignment))
                        .patterns()
                        .codebook()
                        .texts())
                .containsExactly("0011", "1000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0011~1000~",
                "0,0,1,1\r~1,0,0,0\r~",
                "\ufeffa1;a2;a3;a4~0;0;1;1~1;0;0;0~;;;~",
                "0\\t0\\t1\\t1~1\\t0\\t0\\t0",
                ",0,1,2,3~0,0,0,1,1~1,1,0,0,0",
                "0,1,2,3~0,0,1,1~1,0,0,0",
                "0.000e+00 0.000e+00 1.000e+00 1.000e+00~1.000e+00 0.000e+00 0.000e+00 0.000e+00",
                "# name: c~# rows: 2~ 0 0 1 1~ 1 0 0 0~~",
                "[[0 0 1 1]~ [1 0 0 0]]",
                "\"0011\"~\"1000\"",
                "My codebook~~0,0;0,0;1,0;1,0~1,0;0,0;0,0;0,0",
                "FALSE,FALSE,TRUE,TRUE~TRUE,FALSE,FALSE,FALSE",
                "bits,codeword~0,0011~1,1000"
            })
    void codebooksAreReadAsProgramsSaveThem(String content) throws IOException {
        Settings settings = withFile("type: custom, codewords", content);
        assertThat(settings.patterns().codebook().texts()).containsExactly("0011", "1000");
        assertThat(settings.toJson()).doesNotContain("table.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,-1j~0.5+0.5j,0",
                "1+0i, 0-1i~0.5 + 0.5i, 0",
                " (1.0e+00+0.0e+00j)  (0.0e+00+-1.0e+00j)~ (5.0e-01+5.0e-01j)  (0.0e+00+0.0e+00j)",
                "# type: complex matrix~ (1,0) (0,-1)~ (0.5,0.5) (0,0)",
                "re1,re2,im1,im2~1,0,0,-1~0.5,0,0.5,0",
                "1;-j~0,5+0,5j;0"
            })
    void vectorsAreReadAsProgramsSaveThem(String content) throws IOException {
        assertThat(withFile("type: vectors, vectors", content).toJson())
                .contains("[[\"1\",\"-1j\"],[\"0.5+0.5j\",\"0\"]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        type: custom, codewords            | 11~1000                     | leading zeros
        type: custom, codewords            | 0,0,1~1,,0                  | each 0 or 1
        type: custom, codewords            | index,word~1,01~0,10        | rising order
        type: vectors, vectors             | 1,0~nan,1                   | line 2
        type: vectors, vectors             | 1,0~1                       | 1 numbers in
        type: vectors, vectors             | 1,0~1.0,0j                  | twice
        modulation: custom, constellation  | 1~0                         | holds 0
        modulation: custom, constellation  | 0,1,1~1,-1,1                | one point in each row
        """)
    void doubtfulFilesAreRefused(String scheme, String content, String message) {
        assertThatThrownBy(() -> withFile(scheme, content))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aScenarioFromAnotherProcessOpensNoFile() throws IOException {
        Path file = Files.writeString(folder.resolve("words"), "01\n10\n");
        assertThatThrownBy(() -> Settings.parse("scheme: {type: custom, codewords: " + file + "}"))
                .hasMessageContaining("names no file");
        assertThatThrownBy(() -> Change.parse(0, Settings.parse("seed: 1"), "{scheme.codewords: " + file + "}"))
                .hasMessageContaining("cannot change");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel: {snr_db: 12 dB, coherence_uses: 4 uses}      | channel: {snr_db: 12, coherence_uses: 4}
        {"channel": {"snr_db": null, "m": null}, "link": null} | seed: 1
        scheme: {type: ssk}                                   | scheme: {type: sm, modulation: none}
        scheme: {type: GSSK, active_antennas: 2}              | scheme: {type: gsm, active_antennas: 2, modulation: none}
        channel: {fading: AWGN}                               | channel: {fading: none}
        channel: {fading: rice}                               | channel: {fading: rician}
        scheme: {modulation: 4psk}                            | scheme: {modulation: qpsk}
        """)
    void otherSpellingsMeanTheSame(String typed, String plain) {
        assertThat(Scenario.parse(typed).toJson())
                .isEqualTo(Scenario.parse(plain).toJson());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel: {fading: rician, k_factor: 10dB}            | as channel.k_factor_db
        channel: {esn0_db: 3}                                | did you mean channel.snr_db
        channel: {snr_db: [0, 5]}                            | --vary
        channel: {snr_db: "0:5:30"}                          | --vary
        channel: {snr_db: 3 dBm}                             | must be a number
        scheme: {type: ssk, modulation: qpsk}                | sends no symbol
        scheme: {type: qsm, modulation: 8psk}                | on an axis
        scheme: {symbols: per-antenna}                       | one weight
        scheme: {type: vblast}                               | receiver.detector=sphere
        receiver: {detector: zf}                             | vblast
        receiver: {detector: mrc}                            | --plugin
        """)
    void hintsPointTheRightWay(String typed, String hint) {
        assertThatThrownBy(() -> Scenario.parse(typed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        channel: {rx_antennas: 1, rx_correlation: 0.5}                                   | rx_correlation has no effect
        channel: {correlate_mean: false, tx_correlation: 0.5}                            | correlate_mean has no effect
        {channel: {fading: none, coherence_uses: 9}, scheme: {type: sm, tx_antennas: 1}} | coherence_uses has no effect
        {channel: {fading: none}, scheme: {type: sm, tx_antennas: 4}}                    | cannot tell
        channel: {tx_correlation: 1}                                                     | cannot tell
        {scheme: {type: vblast, tx_antennas: 5}, receiver: {detector: mmse}}             | floor
        """)
    void idleKeysAndBlindChannelsAreWarnedOf(String scenario, String warning) {
        assertThat(Caveats.of(Settings.parse(scenario)))
                .singleElement()
                .asString()
                .startsWith("warning: ")
                .contains(warning);
    }

    @Test
    void aChannelThatTellsAllLabelsApartIsNotWarnedOf() {
        assertThat(Caveats.of(Settings.of(Scenario.builtIn()))).isEmpty();
        assertThat(Caveats.of(Settings.parse(
                        "{channel: {fading: none}, scheme: {type: custom, codewords: [01, 11], modulation: qpsk}}")))
                .isEmpty();
    }

    @Test
    void theExplainedScenarioReadsBackAsItself() {
        Settings settings = Settings.parse(
                "scheme: {type: custom, codewords: [0011, 1010], symbols: per-antenna, modulation: custom, constellation: [1, -1j]}\nchannel: {snr_db: inf}\nschedule: [{at_use: 5, set: {channel.snr_db: 3}}]");
        assertThat(Settings.parse(ScenarioYaml.explained(settings)).toJson())
                .isEqualTo(settings.toJson())
                .isEqualTo(Settings.parse(ScenarioYaml.of(settings, "a\nb")).toJson());
    }
}

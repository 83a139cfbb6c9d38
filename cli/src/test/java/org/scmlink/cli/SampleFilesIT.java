package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of samples that people have, written and read back by their own tools. */
@Tag("system")
class SampleFilesIT extends WholeLink {
    private void sigmf(String global, String rest) throws IOException {
        Files.write(folder.resolve("r.sigmf-data"), ramp(100));
        Files.writeString(
                folder.resolve("r.sigmf-meta"),
                ("{'global': {'core:datatype': 'cf32_le', " + global + "}" + rest + "}").replace('\'', '"'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pcm_u8 in.wav",
                "pcm_s16le in.WAV",
                "pcm_s24le in.wav",
                "pcm_s32le in.wav",
                "pcm_f32le in.wav",
                "pcm_f64le in.wav",
                "pcm_s16le -rf64 always in.wav",
                "pcm_s16le -f wav - > in.iq"
            })
    void aWavFileGivesItsSamplesAndRate(String coding) throws Exception {
        python("import numpy as np; np.array([0.5, -0.25, -1, 0.125] * 5001, '<f4').tofile('raw')")
                .exits(0);
        shell("ffmpeg -nostdin -loglevel error -f f32le -ar 48000 -ac 2 -i raw -c:a " + coding)
                .exits(0);
        fade("--input " + coding.replaceFirst(".* ", "") + " --output out.wav").exits(0);
        assertThat(python(
                                "import scipy.io.wavfile as wav; rate, x = wav.read('out.wav'); x.tofile('back'); print(rate, x.shape)")
                        .exits(0)
                        .out())
                .isEqualTo("48000 (10002, 2)\n");
        assertSameFiles("raw", "back");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x", "x.T", "x.T.copy()", "np.asfortranarray(x).astype('>c16')", "np.stack([x.real, x.imag], -1)"
            })
    void aNumpyArrayGivesItsAntennas(String array) throws Exception {
        String x = "import numpy as np; x = (np.arange(2000) * (1 - 2j)).reshape(2, -1).astype('c8'); ";
        python(x + "np.save('in.npy', " + array + ")").exits(0);
        fade("--input in.npy --output a.npy --output b.npy").exits(0);
        assertThat(python(x + "print(np.array_equal(x, [np.load('a.npy'), np.load('b.npy')]))")
                        .exits(0)
                        .out())
                .isEqualTo("True\n");
    }

    @Test
    void whatIsWrongWithAWavOrNumpyFileIsNamed() throws Exception {
        python("""
            import numpy as np, scipy.io.wavfile as wav
            wav.write('mono.wav', 8000, np.zeros(9, 'i2'))
            wav.write('whole.wav', 8000, np.zeros((100, 2), 'i2'))
            open('cut.wav', 'wb').write(open('whole.wav', 'rb').read()[:-40])
            np.save('real.npy', np.zeros(8))
            np.save('good.npy', np.zeros(8, 'c8'))
            """).exits(0);
        assertThat(fade("--input mono.wav --output out").failure(2)).contains("two channels");
        assertThat(fade("--input real.npy --output out").failure(2)).contains("real numbers");
        assertThat(fade("--input good.npy --output out.wav").failure(2)).contains("sample rate");
        assertThat(List.of(folder.resolve("out"), folder.resolve("out.wav"))).noneMatch(Files::exists);
        assertThat(shell("'" + SCMLINK + "' fade --http-port 0 --input - --output out < whole.wav")
                        .failure(2))
                .contains("WAV header");
        Program cut = fade("--input cut.wav --output out");
        assertThat(cut.failure(1)).contains("cut short");
        assertThat(cut.rows().get(0).map()).containsEntry("samples", 90L).containsEntry("samples_lost", 10L);
    }

    @Test
    void aRecordingMustMatchItsChecksum() throws Exception {
        sigmf(
                "'core:sha512': '"
                        + HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-512").digest(ramp(100))) + "'",
                "");
        fade("--input r.sigmf-meta --output out").exits(0);
        Files.write(folder.resolve("r.sigmf-data"), ramp(99));
        assertThat(fade("--input r.sigmf-meta --output out").failure(2)).contains("core:sha512");
        assertThat(folder.resolve("out")).hasSize(800);
    }

    @Test
    void anExtensionThatIsNotOptionalIsRefused() throws Exception {
        sigmf("'core:extensions': [{'name': 'packing', 'version': '1.0.0', 'optional': false}]", "");
        assertThat(fade("--input r.sigmf-meta --output out").failure(2)).contains("extension packing");
    }

    @Test
    void frequencyTimeAndAnnotationsAreCarriedAsFarAsTheSamplesGo() throws Exception {
        sigmf("'core:extensions': [{'name': 'signal', 'version': '1.0.0', 'optional': true}]", """
            , 'captures': [{'core:sample_start': 0, 'core:frequency': 915e6, 'core:datetime': '2024-01-02T03:04:05Z'},
                           {'core:sample_start': 70, 'core:frequency': 868e6}],
              'annotations': [{'core:sample_start': 40, 'core:sample_count': 30, 'core:label': 'burst'}, {'core:sample_start': 80}]
            """);
        fade("--input r.sigmf-meta --output out.sigmf-meta --samples 60").exits(0);
        Fields meta = Fields.parse(Files.readString(folder.resolve("out.sigmf-meta")));
        assertThat(meta.objects("captures"))
                .map(Fields::map)
                .containsExactly(Map.of(
                        "core:sample_start", 0L, "core:frequency", 915e6, "core:datetime", "2024-01-02T03:04:05Z"));
        assertThat(meta.objects("annotations"))
                .map(Fields::map)
                .containsExactly(Map.of("core:sample_start", 40L, "core:sample_count", 20L, "core:label", "burst"));
        assertThat(meta.object("global").objects("core:extensions"))
                .map(extension -> extension.text("name"))
                .containsExactly("scmlink", "signal");
    }

    @Test
    void aFormatGoesByItsOtherNames() throws Exception {
        Files.write(folder.resolve("in.sc16"), new byte[] {0, 0x40, 0, (byte) 0x80});
        fade("--input in.sc16 --format sc16 --output out").exits(0);
        assertThat(read("out")).containsExactly(0.5f, -1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked/new", "dangling"})
    void twoNamesOfOneNewFileAreRefused(String alias) throws Exception {
        Files.write(folder.resolve("in"), ramp(10));
        Files.createSymbolicLink(folder.resolve("linked"), Files.createDirectory(folder.resolve("real")));
        Files.createSymbolicLink(folder.resolve("dangling"), Path.of("real/new"));
        assertThat(fade("--input in --input in --output real/new --output " + alias)
                        .failure(2))
                .contains("another output");
        assertThat(folder.resolve("real")).isEmptyDirectory();
    }

    @Test
    void burstsOfTheRightPowerRaiseNoWarning() throws Exception {
        python(
                        "import numpy as np; n = np.arange(100000); (np.exp(1j * n) * (n % 5000 < 200)).astype('c8').tofile('in')")
                .exits(0);
        assertThat(fade("--input in --output out --set channel.snr_db=20")
                        .exits(0)
                        .err())
                .doesNotContain("warning");
        assertThat(fade("--input in --output out --set channel.snr_db=20 --input-power 9")
                        .exits(0)
                        .err())
                .contains("in its bursts");
    }

    @Test
    void integersAreRoundedAndNeverWrapped() throws Exception {
        python("import numpy as np; np.array([0.25 - 1j, 1 + 0.6j / 128, -7 + 7j, 0.4 / 32768], '<c8').tofile('in')")
                .exits(0);
        assertThat(fade("--input in --output out.wav --output-format cs16 --set link.sample_rate_hz=8000")
                        .result()
                        .count("samples_clipped"))
                .isEqualTo(2);
        fade("--input in --output out.sigmf-meta --output-format cu8").exits(0);
        assertThat(Files.readString(folder.resolve("out.sigmf-meta"))).contains("\"cu8\"");
        assertThat(python(
                                "import numpy as np, scipy.io.wavfile as w; print(*w.read('out.wav')[1].flat, *np.fromfile('out.sigmf-data', 'u1'))")
                        .exits(0)
                        .out()
                        .strip())
                .isEqualTo("8192 -32768 32767 154 -32768 32767 0 0 160 0 255 129 0 255 128 128");
    }

    @Test
    void aToneKeepsItsFrequencyThroughAClockOffsetForLong() throws Exception {
        assertThat(shell("""
            /usr/bin/python3 -c "import numpy as np, sys; tone = np.exp(0.6j * np.pi * np.arange(10**6)).astype('<c8').tobytes(); [sys.stdout.buffer.write(tone) for _ in range(100)]" |
              '%s' fade --http-port 0 --input - --output - --set channel.clock_offset_ppm=-37.5 |
              /usr/bin/python3 -c "
            import numpy as np, sys
            count = 0
            while block := sys.stdin.buffer.read(1 << 24):
                y, first = np.frombuffer(block, '<c8'), count
                count += len(y)
            print(count, abs(y - np.exp(0.6j * np.pi * np.arange(first, count) / (1 - 37.5e-6)))[:-20].max() < 0.01)"
            """.formatted(SCMLINK)).exits(0).out().strip()).matches("9999625[01] True");
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples as recorders, NumPy and MATLAB leave them. */
@Tag("system")
class RecordersIT extends WholeLink {
    private static final String TOOLS = """
        import h5py, numpy as np, scipy.io, struct, subprocess, wave
        pairs = np.random.default_rng(1).integers(-32768, 32768, (2, 40000, 2)).astype('<i2')
        x, pcm = (pairs @ [1, 1j] / 32768).astype('c8'), pairs[0].tobytes()
        def chunk(name, body, size=None):
            return name + struct.pack('<I', len(body) if size is None else size) + body + bytes(len(body) % 2)
        def wav(*chunks, size=None):
            body = b'WAVE' + chunk(b'fmt ', struct.pack('<HHIIHH', 1, 2, 12000, 48000, 4, 16)) + b''.join(chunks)
            open('in.wav', 'wb').write(chunk(b'RIFF', body, size)[:8 + len(body)])
        kiwi = b''.join(chunk(b'kiwi', bytes(10)) + chunk(b'data', pcm[at:at + 2048]) for at in range(0, len(pcm), 2048))
        def octave(commands):
            scipy.io.savemat('x.mat', {'x': x})
            subprocess.run(['octave', '-q', '--eval', 'load x.mat; ' + commands], check=True)
        def matlab73(array):
            with h5py.File('in.mat', 'w', userblock_size=512) as file:
                file.create_dataset('x', data=np.rec.fromarrays([array.T.real, array.T.imag], names='real,imag'), compression='gzip')
            open('in.mat', 'r+b').write(b'MATLAB 7.3 MAT-file')
        """;

    private String tools(String script) throws Exception {
        return python(TOOLS + script).exits(0).out().strip();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wav(kiwi)",
                "wav(kiwi, b'kiwi\\x0a', size=2000)",
                "wav(chunk(b'data', pcm, 4000), size=4036)",
                "wav(chunk(b'data', pcm, 4000))",
                "wav(chunk(b'data', pcm, len(pcm) - 4))",
                "wav(chunk(b'data', pcm), chunk(b'note', b'odd'), chunk(b'LIST', bytes(40)))",
                "wav(chunk(b'data', pcm), b'TAG' + bytes(125), size=len(pcm) + 36)"
            })
    void allSamplesOfAWavFileAreReadAndNothingElse(String making) throws Exception {
        tools(making + "; x[0].tofile('expected')");
        fade("--input in.wav --output out").exits(0);
        assertSameFiles("expected", "out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        wav(kiwi[:-40])                                 | 1 | holds 39990 of its 40000 samples
        wav(kiwi[:20740], bytes(99), kiwi[20740:])      | 2 | damaged at byte 20776
        wav(chunk(b'data', pcm), chunk(b'RIFF', pcm))   | 2 | second WAV file
        """)
    void aWavFileThatCannotBeReadWholeSaysSo(String making, int exitCode, String cause) throws Exception {
        tools(making);
        assertThat(fade("--input in.wav --output out").failure(exitCode)).contains(cause);
    }

    @Test
    void ourWavFileHasThePlainHeaderAndComesBackAtAFractionalRate() throws Exception {
        tools("x[0].tofile('in'); wav(chunk(b'data', pcm))");
        String rate = " --set link.sample_rate_hz=12000.4";
        fade("--input in --output out.wav --output-format ci16" + rate).exits(0);
        fade("--input out.wav --output back" + rate).exits(0);
        assertSameFiles("in", "back");
        assertSameFiles("in.wav", "out.wav");
        assertThat(fade("--input out.wav --output back --set link.sample_rate_hz=12001")
                        .failure(2))
                .contains("sample rate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wav(chunk(b'auxi', struct.pack('<16H5I', 2024, 2, 4, 29, 3, 4, 5, 0, *[0] * 8, 2400000000, 0, 0, 0, 0)), chunk(b'data', pcm))",
                "wav(chunk(b'data', pcm), chunk(b'auxi', '<?xml version=\"1.0\"?><a RadioCenterFreq=\"2400000000\" UTCSeconds=\"1709175845\"/>'.encode('utf-16-le')))"
            })
    void theFrequencyAndTimeOfAnAuxiChunkReachSigmf(String making) throws Exception {
        tools(making);
        fade("--input in.wav --output out.sigmf-meta").exits(0);
        assertThat(Fields.parse(Files.readString(folder.resolve("out.sigmf-meta")))
                        .objects("captures"))
                .map(Fields::map)
                .containsExactly(Map.of(
                        "core:sample_start",
                        0L,
                        "core:frequency",
                        2_400_000_000L,
                        "core:datetime",
                        "2024-02-29T03:04:05Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        np.save('in.npy', np.array([x[0].real, x[0].imag]).T)                 | in.npy            | 1
        np.save('in.npy', np.asfortranarray(pairs))                           | in.npy            | 2
        np.save('in.npy', np.asfortranarray(pairs.transpose(1, 0, 2)))        | in.npy            | 2
        scipy.io.savemat('in.mat', {'x': x[0], 'fs': 1e6, 'note': 'text'})    | in.mat            | 1
        scipy.io.savemat('in.mat', {'x': pairs[0]}, do_compression=True)      | in.mat            | 1
        scipy.io.savemat('in.mat', {'a': 2 * x, 's': {'x': x.T.astype('c16')}}) | in.mat?variable=s.x | 2
        octave('save -v7 in.iq x')                                            | in.iq             | 2
        octave('x = double(transpose(x)); save -hdf5 in.mat x')                       | in.mat            | 2
        matlab73(x.T)                                                         | in.mat            | 2
        """)
    void anArrayGivesItsAntennasAndAMatFileTakesThem(String making, String input, int antennas) throws Exception {
        tools(making);
        fade("--input " + input + " --output 0.mat" + (antennas > 1 ? " --output 1.mat" : ""))
                .exits(0);
        assertThat(tools("print(all(np.array_equal(scipy.io.loadmat(f'{n}.mat')['samples'], x[[n]].T) for n in range("
                        + antennas + ")))"))
                .isEqualTo("True");
    }

    @Test
    void octaveAndFadeReadOurMatFile() throws Exception {
        tools("x[0].tofile('in')");
        fade("--input in --output out.mat").exits(0);
        assertThat(tools("octave('load out.mat; disp(isequal(samples, transpose(x(1, :))))')"))
                .isEqualTo("1");
        fade("--input out.mat --output back").exits(0);
        assertSameFiles("in", "back");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        scipy.io.savemat('in.mat', {'a': x, 'b': x})                                | ?variable=
        scipy.io.savemat('in.mat', {'a': x[0].real})                                | real numbers
        octave('save in.mat x')                                                     | save -v7
        scipy.io.savemat('in.mat', {'a': x}); open('in.mat', 'r+b').truncate(9000)  | cut short
        """)
    void whatIsWrongWithAMatFileIsNamed(String making, String cause) throws Exception {
        tools(making);
        assertThat(fade("--input in.mat --output out").failure(2)).contains(cause);
    }
}

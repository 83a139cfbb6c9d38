package org.scmlink.internal.channelfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixFilesTest {
    @TempDir
    Path folder;

    private float[] read(String name, String variable, String axes, int rx, int tx) {
        String path = folder.resolve(name).toString();
        return MatrixFiles.load(new MatrixFiles.Request(MatrixFiles.digest(path), variable, axes, false, rx, tx), path)
                .parts();
    }

    @Test
    void theHeaderOfPandasIsPassedOver() throws IOException {
        Files.writeString(folder.resolve("wide.csv"), "0,1,2,3\n(1+1j),2,3,4\n5,6,7,8\n1,1,1,1\n");
        assertThat(read("wide.csv", "", "time,tx,rx", 2, 2)).hasSize(24).startsWith(1, 1, 2, 0);
        Files.writeString(folder.resolve("two.csv"), "0,1\n0.5,1.5\n2.5,3.5\n4.5,5.5\n");
        assertThat(read("two.csv", "", "time,rx,tx", 1, 2)).hasSize(12).startsWith(0.5f, 0, 1.5f);
        Files.writeString(folder.resolve("swap.csv"), "0,1\n1,0\n");
        assertThat(read("swap.csv", "", "", 2, 2)).containsExactly(0, 0, 1, 0, 1, 0, 0, 0);
    }

    @Test
    void namedPartsSurviveARowOfUnitsAndMustBeInOrder() throws IOException {
        Files.writeString(folder.resolve("units.csv"), "h11_re,h11_im,h12_re,h12_im\nV,V,V,V\n1,2,3,4\n");
        assertThat(read("units.csv", "", "time,rx,tx", 1, 2)).containsExactly(1, 2, 3, 4);
        Files.writeString(folder.resolve("mixed.csv"), "h12_re,h12_im,h11_re,h11_im\n3,4,1,2\n");
        assertThatThrownBy(() -> read("mixed.csv", "", "time,rx,tx", 1, 2)).hasMessageContaining("not in rising order");
    }

    @Test
    void columnsMayHoldTheTwoPartsInTurn() throws IOException {
        Files.writeString(folder.resolve("h.csv"), "1,2,3,4\n5,6,7,8\n");
        assertThat(read("h.csv", "", "time,rx,tx,complex", 1, 2)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    }

    /** Each file holds the matrices of h, which NumPy, SciPy, h5py or Octave has saved. */
    @ParameterizedTest
    @Tag("system")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        np.savez(f, H=h, rate=1e6, f=np.arange(9), note='x')                  |            |
        np.savez_compressed(f, a=2 * h, b=h)                                  | b          |
        np.savez(f, np.stack([h.real, h.imag], 1))                            |            | time,complex,rx,tx
        hdf().create_dataset('run/H', data=h, chunks=(7, 2, 3), compression='gzip') |      |
        hdf().update({'a/H': 2 * h, 'b/H': h.astype('>c8')})                  | /b/H       |
        scipy.io.savemat(f, {'H': cells(h)})                                  |            |
        scipy.io.savemat(f, {'data': {'H': h, 'name': 'x', 'f': [1, 2]}})     |            |
        scipy.io.savemat(f, {'s': np.array([(m,) for m in h], [('H', 'O')])}) | s.H        |
        scipy.io.savemat(f, {'c': cells([h[:5], h])})                         | c{2}       |
        plain(matlab('7.0'), 'H', h)                                          |            |
        plain(matlab('7.3').create_group('data'), 'H', h)                     | data.H     |
        referred(matlab('7.3'), h)                                            |            |
        octave('save -hdf5 file H')                                           |            |
        octave('H = squeeze(num2cell(permute(H, [2 3 1]), [1 2])); save -v7 file H') |     |
        """)
    void otherProgramsFilesGiveTheSameMatrices(String saving, String variable, String axes) throws Exception {
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", """
            import h5py, numpy as np, scipy.io, subprocess
            h = (np.arange(240) * (1 - 0.5j)).reshape(20, 4, 3)
            np.save('h.npy', h)
            f, kept = open('file', 'wb'), []
            def cells(items):
                array = np.empty(len(items), 'O')
                array[:] = list(items)
                return array
            def hdf(**options):
                kept.append(h5py.File('file', 'w', **options))
                return kept[0]
            def matlab(version):
                f.raw.version = version
                return hdf(userblock_size=512)
            def plain(group, name, array):
                group[name] = np.rec.fromarrays([array.T.real, array.T.imag], names='real,imag')
                group[name].attrs['MATLAB_class'] = np.bytes_('double')
                return group[name].ref
            def referred(file, matrices):
                contents = file.create_group('#refs#')
                file['H'] = np.array([[plain(contents, str(n), m) for n, m in enumerate(matrices)]], h5py.ref_dtype)
                file['H'].attrs['MATLAB_class'] = np.bytes_('cell')
            def octave(commands):
                scipy.io.savemat('h.mat', {'H': h})
                subprocess.run(['octave', '-q', '--eval', 'load h.mat; ' + commands], check=True)
            %s
            [file.close() for file in kept]
            if hasattr(f.raw, 'version'):
                f.write(f'MATLAB {f.raw.version} MAT-file'.encode())
            f.close()
            """.formatted(saving))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(python.getInputStream().readAllBytes(), UTF_8);
        assertThat(python.waitFor()).as(said).isZero();
        assertThat(read("file", Objects.toString(variable, ""), Objects.toString(axes, ""), 4, 3))
                .isEqualTo(read("h.npy", "", "", 4, 3));
    }
}

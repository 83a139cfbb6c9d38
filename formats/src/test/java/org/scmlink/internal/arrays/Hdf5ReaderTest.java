package org.scmlink.internal.arrays;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;

/** Files that h5py writes, against what h5py reads from them. */
@Tag("system")
class Hdf5ReaderTest {
    /** The oldest and the newest form of HDF5, and MATLAB's. */
    private static final List<String> FORMS = List.of("earliest", "latest", "matlab");

    @TempDir
    Path folder;

    private void write(String making, String spoiling) throws Exception {
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", """
            import h5py, numpy as np
            def noise(*shape):
                return np.random.default_rng(1).standard_normal(shape + (2,)) @ [1, 1j]
            def new(data=None, **options):
                return f.create_dataset('H', data=data, **options)
            def sparse(shape, places, **options):
                made = new(shape=shape, dtype='c8', fillvalue=np.complex64(2 - 1j), **options)
                for place in places:
                    made[place] = 5 + sum(place) * 1j
            def virtual(name):
                layout = h5py.VirtualLayout((9, 2), 'f8')
                layout[:] = h5py.VirtualSource('other.h5', 'x', (9, 2))
                f.create_virtual_dataset(name, layout)
            def early():
                settings = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
                settings.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
                return settings
            def flip(place):
                with open(form, 'r+b') as file:
                    file.seek(place)
                    byte = file.read(1)[0]
                    file.seek(place)
                    file.write(bytes([byte ^ 1]))
            h = noise(20, 4, 3)
            for form in 'earliest', 'latest', 'matlab':
                is_matlab = form == 'matlab'
                with h5py.File(form, 'w', libver=None if is_matlab else form, userblock_size={'matlab': 512, 'latest': 65536}.get(form)) as f:
                    %s
                with h5py.File(form) as f:
                    np.save(form + '.npy', f['H'][()].astype('c16'))
                with open(form, 'r+b') as file:
                    file.write(b'MATLAB 7.3 MAT-file' * is_matlab)
                content = open(form, 'rb').read()
                %s
            """.formatted(making, spoiling))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(python.getInputStream().readAllBytes(), UTF_8);
        assertThat(python.waitFor()).as(said).isZero();
    }

    private double[] read(String file, String name) throws IOException {
        Tensor array = ArrayFiles.read(folder.resolve(file), new Choice(name, "the key", shape -> shape.size() == 3))
                .orElseThrow();
        return IntStream.range(0, 2 * Tensor.size(array.shape()))
                .mapToDouble(at -> (at % 2 == 0 ? array.re() : Objects.requireNonNullElse(array.im(), index -> 0))
                        .applyAsDouble(at / 2))
                .toArray();
    }

    private void assertReadAsByH5py(String name) throws IOException {
        for (String form : FORMS) {
            assertThat(read(form, name)).as(form).isEqualTo(read(form + ".npy", ""));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new(noise(4, 3, 50), chunks=(2, 2, 7), maxshape=(4, 3, None))",
                "new(noise(4, 500, 3), chunks=(3, 1, 2), maxshape=(9, None, 5), compression='gzip', shuffle=True)",
                "new(noise(90, 70, 3), chunks=(1, 1, 2), maxshape=(None, None, 3), compression='lzf')",
                "new(noise(300, 300, 1, 1), chunks=(1, 1, 1, 1), maxshape=(None, None, 1, 1), compression='lzf')",
                "new(h, chunks=(3, 3, 2), maxshape=(30, 9, 7))",
                "new(h, chunks=(3, 3, 2), maxshape=(30, 9, 7), dcpl=early())",
                "new(h, chunks=(3, 3, 2), maxshape=(None, 4, 3)).resize(7, 0)",
                "new(h, chunks=h.shape, fletcher32=True, compression='gzip')",
                "new(h.astype('>c8'), chunks=(7, 3, 3), fletcher32=True, shuffle=True, compression='lzf')",
                "new(h, chunks=(5, 4, 3), compression='gzip').id.write_direct_chunk((5, 0, 0), h[:5].tobytes(), 1)",
                "new((100 * h.real).astype('i2'), chunks=(7, 3, 2), scaleoffset=0, fillvalue=7, compression='lzf')",
                "new(h.real.astype('f4'), chunks=(7, 3, 2), scaleoffset=3, compression='gzip')",
                "new(np.where(h.real > 1, 9, h.imag), scaleoffset=5, fillvalue=9)",
                "sparse((20, 4, 3), [(1, 1, 1), (19, 3, 2)], chunks=(2, 2, 2))",
                "sparse((3000, 2, 2), [(1, 1, 1), (2999, 0, 1)], chunks=(1, 1, 2), compression='gzip')",
                "sparse((2, 2, 99999), [(1, 1, 7), (0, 1, 40000), (1, 0, 99998)], chunks=(1, 1, 1), maxshape=(2, 2, None))",
                "f['type'] = h.dtype; new(h, dtype=f['type'])",
                "new(h); virtual('odd'); f.create_dataset('outside', (9,), 'f4', external=[('raw', 0, 36)])",
                "new(h); f['type'] = np.dtype('f4'); f.create_dataset('odd', (9,), f['type']); f['none'] = h5py.Empty('f')",
                "new(h); f.create_dataset('huge', (2 ** 40,), 'f4', chunks=(9,)); f['text'] = ['a', 'b']; f['loop'] = f",
                "f['type'] = np.dtype('f4'); new(h).attrs.create('odd', 1, dtype=f['type'])",
                "new(h, track_order=True).attrs.update({f'a{n}': np.arange(700) for n in range(40)})",
                "new(h); f.update({f'note{n}': n for n in range(3000)}); f['gone'] = h5py.ExternalLink('no.h5', 'x')"
            })
    void aSoundFileGivesItsNumbers(String making) throws Exception {
        write(making, "");
        assertReadAsByH5py("");
    }

    @Test
    void aSoftLinkLeadsToItsArray() throws Exception {
        write("f['a/x'], f['b'] = h, 2 * h; f['a/y'], f['H'] = h5py.SoftLink('x'), h5py.SoftLink('/a/y')", "");
        assertReadAsByH5py("H");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        new(h, chunks=(5, 4, 3), fletcher32=True) | flip(content.index(h[7].tobytes())) | Fletcher
        new(h)                                    | open(form, 'wb').write(content[:-9]) | cut short
        new(np.ones((99, 4, 3)), compression='szip') | pass                                 | filter szip
        virtual('H')                              | pass                                 | virtual
        new(h, external=[('raw', 0, h.nbytes)])   | pass                                 | other files
        new(shape=(9, 2, 2), dtype='c8')          | pass                                 | never written
        """)
    void whatCannotBeReadIsNamed(String making, String spoiling, String cause) throws Exception {
        write(making, spoiling);
        for (String form : FORMS) {
            assertThatThrownBy(() -> read(form, ""))
                    .as(form)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause);
        }
    }
}

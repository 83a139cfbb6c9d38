package org.scmlink.internal.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.scmlink.InputException;

/** Reads an array from a binary file, whose format it tells by the first bytes. */
public final class ArrayFiles {
    private static final String HDF5 = "\u0089HDF\r\n";
    /** HDF5 may start after a block of the user's, of this size or a power of two times it. */
    private static final int USER_BLOCK = 512;

    private ArrayFiles() {}

    /** Empty if the file is in none of these formats, and so may be text. */
    public static Optional<Tensor> read(Path file, Choice choice) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(USER_BLOCK), StandardCharsets.ISO_8859_1);
        }
        // Some writers say 7.0 or 5.0 before HDF5, so the version is not asked.
        if (isHdf5(file)) {
            return Optional.of(Hdf5Reader.read(file, start.startsWith("MATLAB"), choice));
        }
        if (start.startsWith("MATLAB")) {
            return Optional.of(MatReader.read(file, choice));
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return Optional.of(NpyReader.archived(file, choice));
        }
        if (start.startsWith("\u0080")) {
            throw new InputException("it is a pickle, which scmlink never runs; save the array with numpy.save");
        }
        if (start.startsWith("# Created by Octave") || start.startsWith("Octave-1")) {
            throw new InputException("it is in Octave's own format; save it with save -v7");
        }
        if (!choice.name().isEmpty()) {
            throw new InputException(
                    "it is no .mat, .npz or HDF5 file, so " + choice.setting() + " has no effect; remove it");
        }
        if (start.startsWith(NpyHeader.MAGIC)) {
            return Optional.of(NpyReader.single(file));
        }
        if (file.toString().matches("(?i).*\\.(npy|npz|mat|h5|hdf5)")) {
            throw new InputException("it does not start as such a file does; save it with numpy.save, or save -v7");
        }
        return Optional.empty();
    }

    private static boolean isHdf5(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            for (long at = 0; at < file.size(); at = Math.max(USER_BLOCK, 2 * at)) {
                ByteBuffer start = ByteBuffer.allocate(HDF5.length());
                file.read(start, at);
                if (StandardCharsets.ISO_8859_1.decode(start.flip()).toString().equals(HDF5)) {
                    return true;
                }
            }
            return false;
        }
    }
}

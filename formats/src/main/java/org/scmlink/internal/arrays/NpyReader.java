package org.scmlink.internal.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.scmlink.InputException;

/** NumPy's formats: one array, or a zip archive of them. */
final class NpyReader {
    private NpyReader() {}

    static Tensor single(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            NpyHeader header = NpyHeader.read(Channels.newInputStream(file));
            return header.array(file.map(FileChannel.MapMode.READ_ONLY, header.bytes(), file.size() - header.bytes()));
        }
    }

    static Tensor archived(Path path, Choice choice) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            Map<String, Variable> variables = new TreeMap<>();
            List<InputException> unreadable = new ArrayList<>();
            for (ZipEntry entry : zip.stream()
                    .filter(member -> member.getName().matches("(?!__MACOSX/).*\\.npy"))
                    .toList()) {
                String name = entry.getName().replaceFirst("\\.npy$", "");
                try (InputStream in = zip.getInputStream(entry)) {
                    variables.put(name, new Variable.Array(NpyHeader.read(in).sizes(), () -> member(zip, entry)));
                } catch (InputException noNumbers) {
                    if (name.equals(choice.name())) {
                        throw noNumbers;
                    }
                    unreadable.add(noNumbers);
                }
            }
            if (variables.isEmpty()) {
                throw unreadable.isEmpty()
                        ? new InputException(
                                "it is a zip archive without NumPy arrays, such as a spreadsheet or a PyTorch file; save it as CSV or with numpy.savez")
                        : unreadable.get(0);
            }
            return choice.from(variables);
        }
    }

    private static Tensor member(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            NpyHeader header = NpyHeader.read(in);
            byte[] data = new byte[Tensor.size(header.sizes()) * header.entryBytes()];
            Tensor array = header.array(ByteBuffer.wrap(data, 0, in.readNBytes(data, 0, data.length)));
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new InputException("its array " + entry.getName() + " fails its checksum");
            }
            return array;
        }
    }
}

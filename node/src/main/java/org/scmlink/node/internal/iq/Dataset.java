package org.scmlink.node.internal.iq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.arrays.NpyHeader;

/**
 * Where a file holds its samples, and what it says of them.
 *
 * @param channels the antennas whose samples alternate
 * @param sampleRate NaN if it names none
 * @param isRateRounded whether the format holds only whole hertz
 * @param sigmf what it says besides, as SigMF's metadata; missing for nothing
 * @param metadata the file that says all this
 */
record Dataset(
        Samples samples,
        SampleFormat format,
        int channels,
        double sampleRate,
        boolean isRateRounded,
        JsonNode sigmf,
        Path metadata) {
    static final int MOST_CHANNELS = 64;
    private static final int START_BYTES = 12;

    Dataset(Samples samples, SampleFormat format, int channels) {
        this(samples, format, channels, Double.NaN, false, MissingNode.getInstance(), samples.file());
    }

    /** Those of a SigMF, WAV, NumPy, MAT or HDF5 file; none for raw samples. */
    static List<Dataset> in(String name) {
        if (SigmfInput.isSigmf(name)) {
            return SigmfInput.read(Path.of(name));
        }
        int mark = Files.exists(Path.of(name)) ? -1 : name.lastIndexOf(MatSamples.VARIABLE);
        Path file = Path.of(mark < 0 ? name : name.substring(0, mark));
        String variable = mark < 0 ? "" : name.substring(mark + MatSamples.VARIABLE.length());
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            String kind = kindOf(ByteBuffer.wrap(in.readNBytes(START_BYTES)));
            if (kind.matches("MAT|HDF5") || (kind.isEmpty() && file.toString().matches("(?i).*\\.(mat|h5|hdf5)"))) {
                return MatSamples.read(file, variable);
            }
            if (kind.isEmpty() && file.toString().matches("(?i).*\\.(wav|npy|npz)")) {
                throw new InputException(
                        "it is neither a WAV file nor one NumPy array; if it holds raw samples, rename it");
            }
            if (mark >= 0) {
                throw new InputException("it is no MAT or HDF5 file, so " + MatSamples.VARIABLE + " has no effect");
            }
            return kind.isEmpty()
                    ? List.of()
                    : kind.equals("WAV") ? List.of(WavSamples.read(file)) : NpySamples.read(file);
        } catch (InputException | IOException e) {
            throw new InputException("cannot read the input " + name + ": " + Causes.reason(e));
        }
    }

    /** The kind of header that some bytes start with; empty for none. */
    static String kindOf(ByteBuffer bytes) {
        String start = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(bytes.position(), Math.min(bytes.remaining(), START_BYTES)))
                .toString();
        if (start.matches("(?s)(RIF[FX]|RF64|BW64)....WAVE")) {
            return "WAV";
        }
        if (start.startsWith(NpyHeader.MAGIC)) {
            return "NumPy";
        }
        return start.startsWith("MATLAB") ? "MAT" : start.startsWith("\u0089HDF\r\n") ? "HDF5" : "";
    }
}

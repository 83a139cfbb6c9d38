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
 * @param sigmf the metadata of a SigMF recording; missing for other files
 * @param metadata the file that says all this
 */
record Dataset(Extent samples, SampleFormat format, int channels, double sampleRate, JsonNode sigmf, Path metadata) {
    /** A run of bytes in a file, which may be {@link #TO_THE_END}. */
    record Extent(Path file, long offset, long bytes) {}

    static final long TO_THE_END = Long.MAX_VALUE;
    static final int MOST_CHANNELS = 64;

    Dataset(Extent samples, SampleFormat format, int channels, double sampleRate) {
        this(samples, format, channels, sampleRate, MissingNode.getInstance(), samples.file);
    }

    /** Those of a SigMF, WAV or NumPy file; none for raw samples. */
    static List<Dataset> in(String name) {
        Path file = Path.of(name);
        if (SigmfInput.isSigmf(name)) {
            return SigmfInput.read(file);
        }
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            String kind = kindOf(ByteBuffer.wrap(in.readNBytes(Wav.START_BYTES)));
            if (kind.isEmpty() && name.matches("(?i).*\\.(wav|npy|npz)")) {
                throw new InputException(
                        "it is neither a WAV file nor one NumPy array; if it holds raw samples, rename it");
            }
            return kind.isEmpty() ? List.of() : kind.equals("WAV") ? List.of(Wav.read(file)) : NpySamples.read(file);
        } catch (InputException | IOException e) {
            throw new InputException("cannot read the input " + name + ": " + Causes.reason(e));
        }
    }

    /** The kind of header that some bytes start with; empty for none. */
    static String kindOf(ByteBuffer bytes) {
        String start = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(bytes.position(), Math.min(bytes.remaining(), Wav.START_BYTES)))
                .toString();
        return start.matches("(?s)(RIF[FX]|RF64|BW64)....WAVE")
                ? "WAV"
                : start.startsWith(NpyHeader.MAGIC) ? "NumPy" : "";
    }
}

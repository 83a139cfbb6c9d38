package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Causes;
import org.scmlink.internal.arrays.MatWriter;
import org.scmlink.internal.arrays.SpooledArray;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** A MAT file has all real parts before all imaginary ones, so the samples wait on the disk until the last has come. */
final class MatOutput implements Container {
    private static final int SAMPLE_BYTES = SpooledArray.Type.COMPLEX64.bytes;
    private static final long MOST_SAMPLES = MatWriter.MOST_BYTES / SAMPLE_BYTES;

    private final Path file;
    private final PeerPolicy.Events events;
    private @Nullable SpooledArray spooled;
    private long waiting;

    MatOutput(Path file, PeerPolicy.Events events) {
        this.file = file;
        this.events = events;
    }

    @Override
    public void begin() throws IOException {
        spooled = new SpooledArray(
                "samples",
                SpooledArray.Type.COMPLEX64,
                List.of(),
                file.toAbsolutePath().resolveSibling(""));
        MatWriter.write(file, List.of(spooled), Map.of());
    }

    @Override
    public void write(ByteBuffer bytes, Output.Framing framing) throws IOException {
        if (waiting == MOST_SAMPLES) {
            finish(waiting);
            throw new IOException("it has reached the 2 GB that a MAT variable may have; write .npy or SigMF");
        }
        long count = Math.min(bytes.remaining() / SAMPLE_BYTES, MOST_SAMPLES - waiting);
        try {
            for (long sample = 0; sample < count; sample++) {
                Objects.requireNonNull(spooled).next().putLong(bytes.getLong());
            }
        } catch (IOException e) {
            throw loseAll(e);
        }
        waiting += count;
    }

    @Override
    public void finish(long samples) throws IOException {
        try (SpooledArray array = Objects.requireNonNull(spooled)) {
            MatWriter.write(file, List.of(array), Map.of());
        } catch (IOException e) {
            throw loseAll(e);
        }
    }

    /** A file that was filled in part would show zeros as samples, so it is emptied. */
    private IOException loseAll(IOException cause) throws IOException {
        events.lost(waiting * SAMPLE_BYTES, "the output " + file + " holds no samples: " + Causes.reason(cause));
        Objects.requireNonNull(spooled).close();
        MatWriter.write(file, List.of(), Map.of());
        return cause;
    }
}

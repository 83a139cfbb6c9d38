package org.scmlink.node.internal.payload;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.transport.FileIdentity;
import org.scmlink.node.internal.transport.Input;

/** A regular file, in full frames. */
final class FileSource extends Source {
    private static final int SAMPLE_BYTES = 4096;

    private final Path path;
    private final long statedSize;
    private boolean shrunk;
    private final PayloadReader in;
    private final long length;
    private final String identity;

    private long unsentBytes;

    FileSource(Input input, Path path, PayloadFormat format, Consumer<String> log) throws IOException {
        this.path = path;
        InputStream file = new BufferedInputStream(input.asStream(), 1 << 16);
        file.mark(SAMPLE_BYTES);
        PayloadFormat likely = PayloadFormat.guess(file.readNBytes(SAMPLE_BYTES));
        file.reset();
        if (format == PayloadFormat.BYTES && likely != format) {
            log.accept(
                    "warning: " + path + " looks like " + (likely == PayloadFormat.PCAP ? "a capture" : "single bits")
                            + ", but is sent as plain bytes; --source-format " + likely + " would send the "
                            + (likely == PayloadFormat.PCAP ? "packets" : "bits"));
        }
        in = new PayloadReader(file, format, path.toString());
        length = format == PayloadFormat.BYTES ? Files.size(path) : packedLength(path, format);
        unsentBytes = length;
        statedSize = Files.size(path);
        identity = FileIdentity.of(path);
    }

    /** Reads it all once, so that a stray character is found before a sink is touched. */
    private static long packedLength(Path path, PayloadFormat format) throws IOException {
        try (InputStream file = Files.newInputStream(path)) {
            return new PayloadReader(file, format, path.toString()).transferTo(OutputStream.nullOutputStream());
        }
    }

    @Override
    public Optional<String> close() {
        return unsentBytes > 0
                ? Optional.of("the last " + unsentBytes + " bytes of the source were not sent")
                : Optional.empty();
    }

    /** A file that ends early has been cut by another program. */
    @Override
    public Outcome ending() {
        return shrunk ? Outcome.failed("the source " + path + " became shorter while it was read") : Outcome.DONE;
    }

    @Override
    public int read(FrameHeader header, byte[] out, int most) throws IOException {
        try {
            int count = stopped ? 0 : in.readNBytes(out, 0, most);
            header.padBits = in.padBits();
            unsentBytes -= count;
            // Files under /proc and /sys state a size that they do not have.
            shrunk |= count == 0 && !stopped && unsentBytes > 0 && Files.size(path) != statedSize;
            return count == 0 ? END : count;
        } catch (IOException e) {
            throw new IOException("cannot read the source " + path + ": " + Causes.reason(e), e);
        }
    }

    @Override
    public OptionalLong length() {
        return OptionalLong.of(length);
    }

    @Override
    public String identity() {
        return identity;
    }
}

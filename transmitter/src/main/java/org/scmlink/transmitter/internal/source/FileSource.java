package org.scmlink.transmitter.internal.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.scmlink.internal.Causes;
import org.scmlink.internal.node.PayloadAddress;
import org.scmlink.internal.signal.FrameHeader;

/** A regular file, in full frames. */
final class FileSource extends Source {
    private final Path path;
    private final InputStream in;
    private final long length;
    private final String identity;

    FileSource(Path path) throws IOException {
        this.path = path;
        in = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
        length = Files.size(path);
        identity = PayloadAddress.identity(path);
    }

    @Override
    public int read(FrameHeader header, byte[] out, int most) throws IOException {
        try {
            int count = stopped ? 0 : in.readNBytes(out, 0, most);
            return count == 0 ? END : count;
        } catch (IOException e) {
            throw new IOException("cannot read the source " + path + ": " + Causes.of(e), e);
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

package org.scmlink.node.internal.sink;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scmlink.node.internal.payload.PayloadAddress;

/** A file, pipe or TCP connection. It is unbuffered, so what was acknowledged has left this process. */
final class StreamSink implements Sink {
    private final Opener opener;
    private final @Nullable Path file;
    private OutputStream out = OutputStream.nullOutputStream();

    interface Opener {
        OutputStream open(long offset) throws IOException;
    }

    StreamSink(Opener opener, @Nullable Path file) {
        this.opener = opener;
        this.file = file;
    }

    @Override
    public void open(long offset) throws IOException {
        out = opener.open(offset);
    }

    @Override
    public void write(byte[] bytes, int length, boolean isPacket) throws IOException {
        out.write(bytes, 0, length);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    @Override
    public String identity() {
        return file == null ? "" : PayloadAddress.identity(file);
    }
}

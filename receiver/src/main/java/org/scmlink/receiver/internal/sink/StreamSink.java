package org.scmlink.receiver.internal.sink;

import java.io.IOException;
import java.io.OutputStream;

/** A file, pipe or TCP connection. It is unbuffered, so what was acknowledged has left this process. */
final class StreamSink implements Sink {
    private final Opener opener;
    private final String identity;
    private OutputStream out = OutputStream.nullOutputStream();

    interface Opener {
        OutputStream open(long offset) throws IOException;
    }

    StreamSink(Opener opener, String identity) {
        this.opener = opener;
        this.identity = identity;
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
        return identity;
    }
}

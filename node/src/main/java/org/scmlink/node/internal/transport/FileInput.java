package org.scmlink.node.internal.transport;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.runtime.Node;

/** Reads a file, a pipe or the standard input. */
public final class FileInput implements Input {
    private final Address address;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private final CompletableFuture<FileChannel> opened = new CompletableFuture<>();
    private boolean opening;
    private boolean exhausted;
    private long offset;

    FileInput(Address address, PeerPolicy policy) throws IOException {
        this.address = address;
        Path path = Path.of(address.target());
        if (!address.isStandard()) {
            path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
            if (Files.isDirectory(path)) {
                throw new IOException("it is a directory");
            }
        }
    }

    /** Passes over the start of a regular file. Call it before the first read. */
    public void skip(long bytes) {
        offset = bytes;
    }

    @Override
    public @Nullable ByteBuffer read(int most) throws IOException, InterruptedException {
        if (!opening) {
            opening = true;
            // Opening a named pipe waits for its writer, and nothing can wake the thread that does so.
            Node.daemon("open", this::open).start();
        }
        buffer.clear().limit(Math.min(most, BUFFER_BYTES));
        try {
            int count;
            while ((count = opened.get().read(buffer)) == 0) {
                // Another program has made the pipe non-blocking.
                Thread.sleep(1);
            }
            exhausted = count < 0;
            return exhausted ? null : buffer.flip();
        } catch (CancellationException | ClosedChannelException stopped) {
            return null;
        } catch (ExecutionException e) {
            throw new IOException(Causes.reason(Objects.requireNonNull(e.getCause())), e);
        }
    }

    private void open() {
        try {
            FileChannel file = address.isStandard()
                    ? new FileInputStream(FileDescriptor.in).getChannel()
                    : FileChannel.open(Path.of(address.target()));
            if (!opened.complete(offset == 0 ? file : file.position(offset))) {
                file.close();
            }
        } catch (IOException e) {
            opened.completeExceptionally(e);
        }
    }

    /** Closing the channel wakes its reader. */
    @Override
    public void stop() {
        try {
            if (!opened.cancel(false) && !opened.isCompletedExceptionally()) {
                opened.join().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean isExhausted() {
        return exhausted;
    }

    @Override
    public void close() {
        stop();
    }
}

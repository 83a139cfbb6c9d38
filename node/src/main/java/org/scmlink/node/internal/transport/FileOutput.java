package org.scmlink.node.internal.transport;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.OutputFolder;

/** Writes a file, a pipe or the standard output. */
public final class FileOutput implements Output {
    private static final int MOVED_BYTES = 1 << 20;

    private final Address address;
    private final Path path;
    private @Nullable FileChannel file;

    FileOutput(Address address, PeerPolicy policy) throws IOException {
        this.address = address;
        path = Path.of(address.target());
        if (!address.isStandard()) {
            OutputFolder.checkWritable(path);
        }
    }

    /** Cuts off what a killed receiver wrote but never acknowledged, as those frames will come again. */
    @Override
    public void open(long offset) throws IOException {
        if (!isRegular()) {
            file = address.isStandard()
                    ? new FileOutputStream(FileDescriptor.out).getChannel()
                    : FileChannel.open(path, StandardOpenOption.WRITE);
            return;
        }
        long size = Files.exists(path) ? Files.size(path) : 0;
        if (size < offset) {
            throw new IOException("the stream resumes at byte " + offset + ", but the file holds only " + size
                    + "; name the first receiver's sink");
        }
        file = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE)
                .truncate(offset)
                .position(offset);
    }

    /** Whether what was written can be changed again. */
    public boolean isRegular() {
        return !address.isStandard() && (Files.isRegularFile(path) || !Files.exists(path));
    }

    @Override
    public void write(ByteBuffer bytes, Framing framing) throws IOException, InterruptedException {
        if (Objects.requireNonNull(file).write(bytes) == 0 && bytes.hasRemaining()) {
            // Another program has made the pipe non-blocking.
            Thread.sleep(1);
        }
    }

    /** Gives a regular file a new start, and cuts off what lies beyond a length. */
    public void amend(ByteBuffer start, long length) throws IOException {
        FileChannel open = Objects.requireNonNull(file).truncate(length);
        while (start.hasRemaining()) {
            open.write(start, start.position());
        }
    }

    /** Moves all of a regular file back by some bytes, which makes room for a longer start. */
    public void moveBack(int bytes) throws IOException {
        FileChannel open = Objects.requireNonNull(file);
        ByteBuffer block = ByteBuffer.allocateDirect(MOVED_BYTES);
        try (FileChannel source = FileChannel.open(path)) {
            long size = source.size();
            // A full disk must show before anything has moved.
            for (block.limit(bytes); block.hasRemaining(); ) {
                open.write(block, size + block.position());
            }
            for (long end = size, start; end > 0; end = start) {
                start = Math.max(0, end - MOVED_BYTES);
                for (block.clear().limit((int) (end - start)); block.hasRemaining(); ) {
                    if (source.read(block, start + block.position()) < 0) {
                        throw new IOException("another program has shortened it");
                    }
                }
                for (block.flip(); block.hasRemaining(); ) {
                    open.write(block, start + bytes + block.position());
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}

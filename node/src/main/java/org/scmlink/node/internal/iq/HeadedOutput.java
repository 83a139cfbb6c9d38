package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.scmlink.node.internal.transport.FileOutput;
import org.scmlink.node.internal.transport.Output;

/** Samples after a header, which may be empty. In a regular file, it is kept true to the number of samples. */
final class HeadedOutput implements Container {
    private static final long UNKNOWN = -1;

    private final Output output;
    private final int sampleBytes;
    private final LongFunction<ByteBuffer> header;
    private final LongFunction<ByteBuffer> lastHeader;
    private final @Nullable FileOutput regular;

    /** {@code header} has one length, but {@code lastHeader} may be longer. */
    HeadedOutput(
            Output output, SampleFormat format, LongFunction<ByteBuffer> header, LongFunction<ByteBuffer> lastHeader) {
        this.output = output;
        this.header = header;
        this.lastHeader = lastHeader;
        sampleBytes = format.sampleBytes();
        regular = output instanceof FileOutput file && file.isRegular() ? file : null;
    }

    @Override
    public void begin() throws IOException, InterruptedException {
        output.open(0);
        ByteBuffer start = header.apply(regular == null ? UNKNOWN : 0);
        while (start.hasRemaining()) {
            output.write(start, Output.Framing.STREAM);
        }
    }

    @Override
    public void write(ByteBuffer bytes, Output.Framing framing) throws IOException, InterruptedException {
        output.write(bytes, framing);
    }

    /** This also cuts off the part of a sample that a full disk let through. */
    @Override
    public void amend(long samples) throws IOException {
        if (regular != null) {
            ByteBuffer start = header.apply(samples);
            regular.amend(start, start.remaining() + samples * sampleBytes);
        }
    }

    @Override
    public void finish(long samples) throws IOException, InterruptedException {
        ByteBuffer start = lastHeader.apply(samples);
        int growth = start.remaining() - header.apply(samples).remaining();
        if (regular != null && growth > 0) {
            regular.moveBack(growth);
            regular.amend(start, start.remaining() + samples * sampleBytes);
        }
        output.close();
    }
}

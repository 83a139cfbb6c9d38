package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.NpyHeader;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileOutput;
import org.scmlink.node.internal.transport.Output;

/** Keeps the start and the length of an output file true to the samples in it, so that it opens however {@code fade} ends. */
final class FileHeader {
    private static final long UNKNOWN = -1;
    private static final double MOST_WAV_RATE = 4e9;

    private final Output output;
    private final int sampleBytes;
    private final LongFunction<ByteBuffer> header;
    private final @Nullable FileOutput regular;

    FileHeader(Address address, Output output, SampleFormat format, double sampleRate) {
        sampleBytes = format.sampleBytes();
        this.output = output;
        regular = output instanceof FileOutput file && file.isRegular() ? file : null;
        String name = address.isSocket() ? "" : address.name().toLowerCase(Locale.ROOT);
        if (name.endsWith(".wav") && !(sampleRate >= 1 && sampleRate <= MOST_WAV_RATE)) {
            throw new InputException("the output " + address
                    + " needs a sample rate of up to 4e9 for its header; set link.sample_rate_hz");
        }
        if (name.endsWith(".wav") && format.partBytes() == 1 && format.kind() == 'i') {
            throw new InputException("the output " + address + " cannot be ci8, as WAV's bytes have no sign; use cu8");
        }
        if (name.endsWith(".npy") && format.kind() != 'f') {
            throw new InputException("the output " + address + " must be cf32, as NumPy has no complex integers");
        }
        if (name.endsWith(".npy") && regular == null) {
            throw new InputException(
                    "the output " + address + " must be a regular file, as its header holds the length");
        }
        header = name.endsWith(".wav")
                ? samples -> Wav.header(samples, Math.round(sampleRate), format)
                : name.endsWith(".npy") ? NpyHeader::ofComplexVector : samples -> ByteBuffer.allocate(0);
    }

    void begin() throws IOException, InterruptedException {
        ByteBuffer start = header.apply(regular == null ? UNKNOWN : 0);
        while (start.hasRemaining()) {
            output.write(start, Output.Framing.STREAM);
        }
    }

    /** This also cuts off the part of a sample that a full disk let through. */
    void amend(long samples) throws IOException {
        if (regular != null) {
            ByteBuffer start = header.apply(samples);
            regular.amend(start, start.remaining() + samples * sampleBytes);
        }
    }
}

package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.NpyHeader;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileOutput;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Puts samples into what the end of an output's name asks for, so that a file opens however {@code fade} ends. */
interface Container {
    void begin() throws IOException, InterruptedException;

    /** As {@link Output#write}. */
    void write(ByteBuffer bytes, Output.Framing framing) throws IOException, InterruptedException;

    /** Hears how many samples have been written, also after a failure. */
    default void amend(long samples) throws IOException {}

    /** A large file may take long over this. */
    void finish(long samples) throws IOException, InterruptedException;

    /** Checks the address and binds what listens, but touches no file. */
    static Container of(Address address, PeerPolicy policy, SampleFormat format, double sampleRate) {
        Output output = address.output(policy);
        String name = address.isSocket() ? "" : address.name().toLowerCase(Locale.ROOT);
        if (name.endsWith(".wav")) {
            if (!(sampleRate >= 1 && sampleRate <= 4e9)) {
                throw new InputException("the output " + address
                        + " needs a sample rate of up to 4e9 for its header; set link.sample_rate_hz");
            }
            if (format.partBytes() == 1 && format.kind() == 'i') {
                throw new InputException(
                        "the output " + address + " cannot be ci8, as WAV's bytes have no sign; use cu8");
            }
            long rate = Math.round(sampleRate);
            return new HeadedOutput(
                    output,
                    format,
                    samples -> WavHeader.plain(samples, rate, format),
                    samples -> WavHeader.complete(samples, rate, format));
        }
        if (!name.endsWith(".npy") && !name.endsWith(".mat")) {
            return new HeadedOutput(
                    output, format, samples -> ByteBuffer.allocate(0), samples -> ByteBuffer.allocate(0));
        }
        if (format.kind() != 'f') {
            throw new InputException("the output " + address + " must be cf32, as its array holds complex floats");
        }
        if (!(output instanceof FileOutput file && file.isRegular())) {
            throw new InputException(
                    "the output " + address + " must be a regular file, as its header holds the length");
        }
        return name.endsWith(".mat")
                ? new MatOutput(Path.of(address.name()), policy.events())
                : new HeadedOutput(output, format, NpyHeader::ofComplexVector, NpyHeader::ofComplexVector);
    }
}

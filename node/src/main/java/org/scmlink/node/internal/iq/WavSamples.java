package org.scmlink.node.internal.iq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;

/**
 * The samples of a WAV file, with I on the left channel and Q on the right. A KiwiSDR writes them in many chunks. Java's
 * own reader knows neither that nor RF64.
 */
record WavSamples(Path file, long bytes) implements Samples {
    private static final int EXTENSIBLE = 0xfffe;
    private static final int FORMAT_BYTES = 40;
    private static final int MOST_AUXI_BYTES = 1 << 16;

    static Dataset read(Path path) throws IOException {
        try (WavChunks chunks = new WavChunks(path)) {
            if (chunks.name(0).equals("RIFX")) {
                throw new InputException("it is a big-endian WAV file; convert it to an ordinary one");
            }
            ByteBuffer format = null;
            JsonNode notes = MissingNode.getInstance();
            long bytes = -1;
            for (WavChunks.Chunk chunk; (chunk = chunks.next()) != null; ) {
                if (chunk.isData()) {
                    bytes = Math.max(0, bytes) + chunk.size();
                } else if (chunk.name().equals("fmt ")) {
                    format = chunks.bytes(chunk.offset(), FORMAT_BYTES);
                } else if (chunk.name().equals("auxi")) {
                    notes = Auxi.toSigmf(chunks.bytes(chunk.offset(), (int) Math.min(MOST_AUXI_BYTES, chunk.size())));
                }
            }
            if (format == null || bytes < 0) {
                throw new InputException("its WAV header is cut short or damaged");
            }
            long rate = Integer.toUnsignedLong(format.getInt(4));
            return new Dataset(
                    new WavSamples(path, bytes),
                    sampleFormat(format),
                    1,
                    rate == 0 ? Double.NaN : (double) rate,
                    true,
                    notes,
                    path);
        }
    }

    private static SampleFormat sampleFormat(ByteBuffer format) {
        int channels = format.getChar(2);
        int coding = format.getChar(format.getChar(0) == EXTENSIBLE ? 24 : 0);
        int partBytes = format.getChar(12) / 2;
        if (channels != 2) {
            throw new InputException("a WAV file must have two channels, I and Q, and this one has " + channels);
        }
        if (coding == WavHeader.FLOAT
                ? partBytes != Float.BYTES && partBytes != Double.BYTES
                : coding != WavHeader.PCM || partBytes < 1 || partBytes > Integer.BYTES) {
            throw new InputException(
                    "it is a compressed or unusual WAV file; save it as 8, 16, 24 or 32-bit PCM, or as float");
        }
        return new SampleFormat(
                coding == WavHeader.FLOAT ? 'f' : partBytes == 1 ? 'u' : 'i', partBytes, ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public Input open(PeerPolicy policy) throws IOException {
        WavChunks chunks = new WavChunks(file);
        return new Reader() {
            private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
            private long at;
            private long left;

            @Override
            public @Nullable ByteBuffer read(int most) throws IOException {
                for (WavChunks.Chunk chunk; left == 0 && (chunk = chunks.next()) != null; ) {
                    at = chunk.offset();
                    left = chunk.isData() ? chunk.size() : 0;
                    if (chunk.isUnderstated()) {
                        policy.log()
                                .accept(
                                        "warning: " + file
                                                + " is longer than its header says, as when a recorder is stopped; it is read to its end");
                    }
                }
                int count =
                        chunks.file.read(buffer.clear().limit((int) Math.min(left, Math.min(most, BUFFER_BYTES))), at);
                at += count;
                left -= count;
                return count > 0 ? buffer.flip() : null;
            }

            @Override
            public void close() throws IOException {
                chunks.close();
            }
        };
    }
}

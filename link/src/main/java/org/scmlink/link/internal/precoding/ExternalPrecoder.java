package org.scmlink.link.internal.precoding;

import java.nio.ByteBuffer;
import java.util.Map;
import org.scmlink.link.internal.plugin.ExternalLine;
import org.scmlink.link.internal.plugin.PluginException;

/** Hands the channels to a user's process in batches, and checks what comes back. */
final class ExternalPrecoder implements PrecoderRule {
    private final ExternalLine line = ExternalLine.to(ExternalLine.Peer.PRECODER);
    private final Shape shape;
    private final ByteBuffer setup;
    private ByteBuffer batch = ByteBuffer.allocate(0);
    private ByteBuffer answer = batch;

    ExternalPrecoder(Shape shape) {
        this.shape = shape;
        setup = ExternalLine.buffer(3 * Integer.BYTES)
                .putInt(shape.antennas())
                .putInt(shape.rows())
                .putInt(shape.layers())
                .flip();
    }

    @Override
    public void choose(float[] channels, int count, float[] precoders, int offset) {
        int batchBytes = Integer.BYTES + Float.BYTES * count * shape.channelFloats();
        int floats = count * shape.precoderFloats();
        if (batch.capacity() < batchBytes) {
            batch = ExternalLine.buffer(batchBytes);
            answer = ExternalLine.buffer(Float.BYTES * floats);
        }
        batch.clear().putInt(count).asFloatBuffer().put(channels, 0, count * shape.channelFloats());
        line.ask(
                ExternalLine.PRECODER_SETUP,
                setup,
                ExternalLine.CHANNELS,
                batch.clear().limit(batchBytes),
                new ExternalLine.Due(
                        Map.of(ExternalLine.PRECODERS, Float.BYTES * floats),
                        count + " matrices of " + shape.antennas() + " x " + shape.layers()),
                answer);
        answer.asFloatBuffer().get(precoders, offset, floats);
        for (int at = offset; at < offset + floats; at++) {
            if (!Float.isFinite(precoders[at])) {
                throw failure("gave a W with an entry that is not a finite number");
            }
        }
    }

    static PluginException failure(String problem) {
        return new PluginException(ExternalLine.Peer.PRECODER + " " + problem);
    }
}

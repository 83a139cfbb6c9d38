package org.scmlink.node.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.scmlink.InputException;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.scenario.Settings;

class WireTest {
    private static final Settings SETTINGS =
            Settings.parse("channel: {coherence_uses: 3}\nlink: {frame_uses: 100, fec: conv-1/2}");
    private static final FrameCodec CODEC = FrameCodec.received(SETTINGS.format());

    private static byte[] frameBody(Random random) {
        Frame frame = Frame.received(SETTINGS.format());
        frame.header.firstUse = random.nextInt(1000);
        frame.header.fillUses(SETTINGS.layout(), 1 + random.nextInt(100));
        random.nextBytes(frame.reference.labels);
        random.nextBytes(frame.reference.payload);
        for (float[] samples : List.of(frame.samples, frame.csi)) {
            IntStream.range(0, samples.length).forEach(i -> samples[i] = random.nextFloat());
        }
        return encoded(frame);
    }

    private static byte[] encoded(Frame frame) {
        ByteBuf body = Unpooled.buffer();
        CODEC.encode(frame, body);
        return ByteBufUtil.getBytes(body);
    }

    private static byte[] stream(List<byte[]> bodies) {
        return ByteBufUtil.getBytes(Unpooled.wrappedBuffer(bodies.stream()
                .map(body -> Wire.message(Wire.VERSION, MessageType.FRAME, body))
                .toArray(ByteBuf[]::new)));
    }

    /** Feeds the bytes in random pieces, by both ways in, and puts some messages off. */
    private static void feed(byte[] bytes, Random random, List<byte[]> decoded) {
        MessageReader reader = new MessageReader(Wire.VERSION, 0);
        reader.trust();
        for (int from = 0; from < bytes.length; ) {
            ByteBuf piece = random.nextBoolean() ? reader.lend() : Unpooled.buffer(5000);
            int count = Math.min(
                    bytes.length - from, 1 + random.nextInt(random.nextBoolean() ? 30 : piece.writableBytes()));
            reader.append(piece.writeBytes(bytes, from, count));
            from += count;
            boolean taken = false;
            while (!taken) {
                taken = reader.deliver((type, body) -> {
                    Frame frame = Frame.received(SETTINGS.format());
                    CODEC.decode(body, frame);
                    return random.nextBoolean() && decoded.add(encoded(frame));
                });
            }
        }
        reader.release();
    }

    @Property(seed = "1", tries = 200)
    void anySplitOrTruncationGivesTheWholeFrames(@ForAll long seed) {
        Random random = new Random(seed);
        List<byte[]> bodies = List.of(frameBody(random), frameBody(random), frameBody(random));
        byte[] bytes = stream(bodies);
        int length = random.nextBoolean() ? bytes.length : random.nextInt(bytes.length);
        List<byte[]> decoded = new ArrayList<>();
        feed(Arrays.copyOf(bytes, length), random, decoded);
        int whole = (int) IntStream.rangeClosed(1, 3)
                .filter(count -> stream(bodies.subList(0, count)).length <= length)
                .count();
        assertThat(decoded).containsExactlyElementsOf(bodies.subList(0, whole));
    }

    @Property(seed = "2", tries = 400)
    void anyCorruptionIsRefused(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = stream(List.of(frameBody(random)));
        bytes[random.nextInt(random.nextBoolean() ? Wire.HEADER_BYTES : bytes.length)] ^=
                (byte) (1 + random.nextInt(255));
        List<byte[]> decoded = new ArrayList<>();
        assertThatThrownBy(() -> feed(bytes, random, decoded)).isInstanceOf(InputException.class);
        assertThat(decoded).isEmpty();
    }

    @Property(seed = "3", tries = 500)
    void aWellSealedButSenselessFrameIsRefusedOrStaysInBounds(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] body = frameBody(random);
        body[random.nextInt(52)] = (byte) random.nextInt();
        Frame frame = Frame.received(SETTINGS.format());
        try {
            CODEC.decode(Unpooled.wrappedBuffer(body), frame);
            assertThat(encoded(frame)).hasSameSizeAs(body);
            assertThat(frame.header.uses).isBetween(1, 100);
        } catch (InputException refused) {
            assertThat(refused).hasMessageContaining("does not fit");
        }
    }

    @Test
    void aStrangerCannotAnnounceALargeMessage() {
        MessageReader reader = new MessageReader(Wire.VERSION, 0);
        reader.append(
                Wire.message(Wire.VERSION, MessageType.HELLO, new byte[2 << 20]).slice(0, Wire.HEADER_BYTES));
        assertThatThrownBy(() -> reader.deliver((type, body) -> true)).hasMessageContaining("over the limit");
    }
}

package org.scmlink.node.internal.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

class DeliveryTest implements Output {
    private final List<String> written = new ArrayList<>();
    private final Counts counts = new Counts();
    private PeerPolicy.Events events;

    private Delivery open(String sink, boolean packets, boolean deliverDamaged) {
        Delivery delivery = new Delivery(
                new Delivery.Order(sink, PayloadFormat.BYTES, deliverDamaged), notice -> {}, (address, heard) -> {
                    events = heard;
                    return this;
                });
        delivery.open(new Hello.Cargo(packets, false, false), "", 0);
        return delivery;
    }

    private void deliver(Delivery delivery, byte[] payload, int... packetEnds) throws IOException {
        FrameHeader header = new FrameHeader();
        header.payloadBytes = payload.length;
        header.packets = packetEnds.length;
        System.arraycopy(packetEnds, 0, header.packetEnds, 0, packetEnds.length);
        delivery.deliver(header, payload, counts);
    }

    private static byte[] packet(String text) {
        byte[] bytes = new byte[text.length() + FrameHeader.CRC_BYTES];
        Packet.withCrc(text.getBytes(UTF_8), text.length(), 0).take(bytes, 0, bytes.length);
        return bytes;
    }

    @Test
    void aPacketThatSpansFramesArrivesWhole() throws IOException {
        Delivery delivery = open("udp://1", true, false);
        byte[] both =
                ByteBuffer.allocate(14).put(packet("a")).put(packet("hello")).array();
        deliver(delivery, Arrays.copyOf(both, 8), 5);
        deliver(delivery, Arrays.copyOfRange(both, 8, 14), 6);
        assertThat(written).containsExactly("a", "hello");
        assertThat(counts.get(Count.SINK_BYTES)).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDamagedPacketIsCountedAndDeliveredOnlyIfAsked(boolean asked) throws IOException {
        byte[] damaged = packet("a");
        damaged[0]++;
        deliver(open("udp://1", true, asked), damaged, 5);
        assertThat(written).isEqualTo(asked ? List.of("b") : List.of());
        assertThat(counts.get(Count.PACKET_ERRORS)).isOne();
    }

    @Test
    void datagramsThatAreTooLongOrUnheardAreCounted() throws IOException {
        Delivery delivery = open("udp://1", true, false);
        deliver(delivery, packet("far too long"), 16);
        deliver(delivery, packet("lost"), 8);
        delivery.close(counts);
        assertThat(counts.get(Count.PACKETS_UNDELIVERED)).isEqualTo(2);
    }

    @Test
    void aStreamThatLostBytesFailsAtItsEnd() throws IOException {
        Delivery delivery = open("zmq-pub://1", false, false);
        deliver(delivery, "lost".getBytes(UTF_8));
        assertThatThrownBy(() -> delivery.close(counts)).hasMessageContaining("no one heard (4 bytes)");
    }

    @Override
    public void write(ByteBuffer bytes, Framing framing) {
        String text = UTF_8.decode(bytes).toString();
        if (text.equals("lost")) {
            events.lost(text.length(), "no one heard");
        } else {
            written.add(text);
        }
    }

    @Override
    public int mostPacketBytes() {
        return 8;
    }

    @Override
    public void close() {}
}

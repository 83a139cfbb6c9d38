package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.capture.PcapWriter;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileIdentity;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Hands payload to a sink: a byte stream as it is, and packets whole, once their CRC is checked. Not thread-safe. */
public final class Delivery {
    public static final String NO_SINK = "none";

    private final Address address;
    private @Nullable Output sink;
    private @Nullable HeldOutput line;
    private final PayloadFormat format;
    private final Consumer<String> log;
    private final boolean deliverDamaged;
    private final PacketAssembly assembly = new PacketAssembly(this::takePacket);
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private boolean packets;
    private Observer observer = (number, delayNs) -> {};

    /** That of the frame in hand; null on an untimed link. */
    private @Nullable AirStamp air;

    /** That of a pcap sink; -1 until a packet has shown it. */
    private int linkType = -1;

    private long lostBytes;
    private String lossCause = "";
    private final AtomicLong unheardPackets = new AtomicLong();

    /** Hears the fate of each packet of a timed link. */
    public interface Observer {
        long LOST = -1;

        void settled(long number, long delayNs);
    }

    /** What the user asked of the sink. */
    public record Order(String sink, PayloadFormat format, boolean deliverDamaged) {}

    /** {@code patience} is how long a sink's peer may take nothing at the end. */
    public Delivery(Order order, Token token, Duration patience, Consumer<String> log) {
        this(
                order,
                log,
                (address, events) -> address.output(new PeerPolicy("sink", token, patience, false, log, events)));
    }

    /** Into a network interface. */
    public Delivery(Address address, Function<PeerPolicy.Events, Output> output, Consumer<String> log) {
        this(
                address,
                new Order(address.name(), PayloadFormat.BYTES, false),
                log,
                (unused, events) -> output.apply(events));
    }

    Delivery(Order order, Consumer<String> log, BiFunction<Address, PeerPolicy.Events, Output> outputs) {
        this(Address.parse(order.sink), order, log, outputs);
    }

    private Delivery(
            Address address,
            Order order,
            Consumer<String> log,
            BiFunction<Address, PeerPolicy.Events, Output> outputs) {
        this.address = address;
        format = order.format;
        deliverDamaged = order.deliverDamaged;
        this.log = log;
        address.refuseTags();
        sink = order.sink.equals(NO_SINK) ? null : outputs.apply(address, this::lose);
        if (format != PayloadFormat.BYTES && sink == null) {
            throw new InputException("--sink-format has no effect without a --sink");
        }
        if (format == PayloadFormat.PCAP && address.hasMessages()) {
            throw new InputException(
                    "--sink-format pcap writes a file, a pipe or TCP, not the datagrams or messages of " + address);
        }
    }

    /** A datagram that no one hears is counted like any other lost packet; any other loss spoils the stream. */
    private void lose(long bytes, String cause) {
        warnOnce(cause);
        if (packets && address.kind() == Address.Kind.UDP) {
            unheardPackets.incrementAndGet();
        } else {
            lostBytes += bytes;
            lossCause = lossCause.isEmpty() ? cause : lossCause;
        }
    }

    public boolean hasSink() {
        return sink != null;
    }

    /** Opens the sink, or throws {@link InputException} with the file untouched. */
    public void open(Hello.Cargo cargo, String sourceIdentity, long offset) {
        packets = cargo.packets();
        if (sink == null) {
            return;
        }
        if (format == PayloadFormat.PCAP && !(packets && cargo.isTimed())) {
            throw new InputException(
                    packets
                            ? "--sink-format pcap stamps packets with air time, so it needs a timed link; add --realtime"
                            : "--sink-format pcap needs packets: a capture, UDP or ZeroMQ as the source");
        }
        if (cargo.isHeld()) {
            throw new InputException("a receiver cannot be restarted under --realtime with " + Timing.DELAY
                    + ", as what it held for that delay is gone; start the whole link again");
        }
        if (!sourceIdentity.isEmpty()
                && !address.isSocket()
                && sourceIdentity.equals(
                        FileIdentity.of(Path.of(address.isStandard() ? "/dev/stdout" : address.name())))) {
            throw new InputException("the sink " + address + " is the same file as the source");
        }
        try {
            sink.open(offset);
        } catch (IOException | InterruptedException e) {
            throw new InputException(address.cannotWrite("sink", e));
        }
    }

    public void observe(Observer listener) {
        observer = listener;
    }

    /** Sets the time of what the next frame completes. */
    public void stamp(AirStamp frame) {
        air = frame;
    }

    /** In real time, holds that until a time of the machine's clock. */
    public void holdUntil(long nanos, Clock clock) {
        if (line == null && sink != null) {
            line = new HeldOutput(sink, clock);
            sink = line;
        }
        if (line != null) {
            line.dueAt(nanos);
        }
    }

    /** Waits until nothing is held. */
    public void flush() throws IOException {
        try {
            if (line != null) {
                line.flush();
            }
        } catch (IOException | InterruptedException e) {
            throw new IOException(address.cannotWrite("sink", e), e);
        }
    }

    public void deliver(FrameHeader header, byte[] payload, Counts counts) throws IOException {
        if (packets) {
            assembly.add(header, payload, false, counts);
        } else if (header.payloadBytes > 0) {
            write(payload, header.payloadBytes, header.padBits, counts);
        }
    }

    /** Takes a block that failed every transmission: a pattern goes on without it, and its packets count as damaged. */
    public void deliverLost(FrameHeader header, byte[] payload, Counts counts) throws IOException {
        if (packets) {
            assembly.add(header, payload, true, counts);
        }
    }

    private void takePacket(
            byte[] packet, int length, int padBits, boolean isIntact, AirStamp.@Nullable Arrival arrival, Counts counts)
            throws IOException {
        if (air != null) {
            observer.settled(
                    counts.get(Count.PACKETS) - 1,
                    isIntact && arrival != null ? air.deliveryNs() - arrival.nanos() : Observer.LOST);
        }
        linkType = linkType < 0 && arrival != null ? arrival.linkType() : linkType;
        if (!isIntact && !(deliverDamaged && length >= 0)) {
            return;
        }
        int kept = arrival == null ? length : Math.min(length, arrival.keptBytes());
        if (format != PayloadFormat.PCAP || air == null || arrival == null) {
            write(packet, kept, padBits, counts);
            return;
        }
        if (arrival.linkType() != linkType) {
            throw new InputException("the capture mixes the link types " + linkType + " and " + arrival.linkType()
                    + ", and a pcap sink holds only one; keep one interface with tshark");
        }
        if (kept > PcapWriter.SNAP_LENGTH) {
            warnOnce("pcap keeps only the first 256 KiB of a packet, with its whole length");
        }
        startCapture(counts);
        send(
                PcapWriter.record(
                        air.stampOriginNs() + air.deliveryNs(), packet, Math.min(kept, PcapWriter.SNAP_LENGTH), length),
                Output.Framing.STREAM,
                counts);
    }

    private void startCapture(Counts counts) throws IOException {
        if (format == PayloadFormat.PCAP && counts.get(Count.SINK_BYTES) == 0) {
            send(PcapWriter.header(linkType < 0 ? AirStamp.USER_DATA : linkType), Output.Framing.STREAM, counts);
        }
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            log.accept("warning: " + warning);
        }
    }

    private void write(byte[] payload, int payloadBytes, int padBits, Counts counts) throws IOException {
        if (padBits > 0 && format == PayloadFormat.BYTES && hasSink()) {
            warnOnce(
                    "the source's bits do not fill whole bytes, so zeros were added; --sink-format bits or text would leave them out");
        }
        ByteBuffer bytes = format.unpack(payload, payloadBytes, padBits);
        int length = bytes.remaining();
        if (packets && sink != null && length > sink.mostPacketBytes()) {
            counts.add(Count.PACKETS_UNDELIVERED, 1);
            warnOnce("the sink " + address + " takes at most " + sink.mostPacketBytes()
                    + " bytes at once; longer packets are left out, and counted in packets_undelivered");
            return;
        }
        send(bytes, packets ? Output.Framing.PACKET : Output.Framing.STREAM, counts);
    }

    private void send(ByteBuffer bytes, Output.Framing framing, Counts counts) throws IOException {
        int length = bytes.remaining();
        try {
            for (boolean more = true; sink != null && more; more = bytes.hasRemaining()) {
                sink.write(bytes, framing);
            }
        } catch (IOException | InterruptedException e) {
            throw new IOException(address.cannotWrite("sink", e), e);
        }
        counts.add(Count.PACKETS_UNDELIVERED, unheardPackets.getAndSet(0));
        counts.add(Count.SINK_BYTES, length);
    }

    public void close(Counts counts) throws IOException {
        if (air != null) {
            assembly.close(counts);
        }
        startCapture(counts);
        flush();
        counts.add(Count.PACKETS_UNDELIVERED, unheardPackets.getAndSet(0));
        try {
            if (sink != null) {
                sink.close();
            }
            if (!lossCause.isEmpty()) {
                throw new IOException(lossCause + (lostBytes > 0 ? " (" + lostBytes + " bytes)" : ""));
            }
        } catch (IOException | InterruptedException e) {
            throw new IOException(address.cannotWrite("sink", e), e);
        }
    }
}

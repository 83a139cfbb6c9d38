package org.scmlink.node.internal.transmitter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.scmlink.Kernel;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.channel.ChannelNode;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.Sources;
import org.scmlink.node.internal.receiver.Prediction;
import org.scmlink.node.internal.receiver.ReceiverNode;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.StreamReport;

/** Three real nodes in this process, with files in a folder. */
@SuppressWarnings("ArrayRecordComponent")
record TimedLink(Path folder, Settings settings, int threads, Limits limits) {
    static final long FIRST_STAMP_US = 1_700_000_000_123_456L;

    record Arrival(long micros, byte[] bytes) {}

    record Row(int bytes, long arrivedNs, long deliveredNs, String fate) {
        double delayMs() {
            return (deliveredNs - arrivedNs) / 1e6;
        }
    }

    record Run(
            StreamReport.Result result,
            List<Row> packets,
            List<List<String>> frames,
            byte[] sink,
            List<String> notices) {
        List<Row> delivered() {
            return packets.stream().filter(row -> row.fate.equals("delivered")).toList();
        }

        long count(String fate) {
            return packets.stream().filter(row -> row.fate.equals(fate)).count();
        }

        List<Arrival> capture() {
            List<Arrival> records = new ArrayList<>();
            ByteBuffer in = ByteBuffer.wrap(sink).order(ByteOrder.LITTLE_ENDIAN).position(24);
            while (in.hasRemaining()) {
                long micros = in.getInt() * 1_000_000L + in.getInt() - FIRST_STAMP_US;
                byte[] bytes = new byte[in.getInt()];
                in.getInt();
                in.get(bytes);
                records.add(new Arrival(micros, bytes));
            }
            return records;
        }
    }

    TimedLink(Path folder, Settings settings) {
        this(folder, settings, 1, new Limits(Limits.UNLIMITED, Double.NaN, 0, Double.POSITIVE_INFINITY, false));
    }

    TimedLink inRealTime() {
        return new TimedLink(
                folder,
                settings,
                threads,
                new Limits(limits.uses(), Double.NaN, settings.airRate(), limits.airSeconds(), true));
    }

    TimedLink until(long uses, double airSeconds) {
        return new TimedLink(folder, settings, threads, new Limits(uses, Double.NaN, 0, airSeconds, false));
    }

    Run carry(List<Arrival> arrivals) throws Exception {
        ByteBuffer file = ByteBuffer.allocate(24
                + arrivals.stream()
                        .mapToInt(arrival -> 16 + arrival.bytes.length)
                        .sum());
        file.putInt(0xa1b2c3d4).putInt(0x20004).putLong(0).putInt(65535).putInt(101);
        for (Arrival arrival : arrivals) {
            long stamp = FIRST_STAMP_US + arrival.micros;
            file.putInt((int) (stamp / 1_000_000))
                    .putInt((int) (stamp % 1_000_000))
                    .putInt(arrival.bytes.length)
                    .putInt(arrival.bytes.length)
                    .put(arrival.bytes);
        }
        return carry(Files.write(folder.resolve("in"), file.array()).toString(), PayloadFormat.PCAP);
    }

    Run carry(String source, PayloadFormat format) throws Exception {
        List<String> notices = new java.util.concurrent.CopyOnWriteArrayList<>();
        boolean packets = format == PayloadFormat.PCAP;
        try (NodeHost host = NodeHost.open(Endpoint.parse("0"), Role.RECEIVER, Clock.SYSTEM)) {
            Function<Role, NodeOptions> options = role -> NodeOptions.of(
                    settings,
                    Kernel.VECTOR,
                    role == Role.TRANSMITTER ? 1 : threads,
                    host.under(role.toString()),
                    10,
                    notices::add);
            NodeOptions first = options.apply(Role.TRANSMITTER);
            NodeOptions last = options.apply(Role.RECEIVER);
            LinkNode receiver = new ReceiverNode(
                    last,
                    Endpoint.parse("0"),
                    new Delivery(
                            new Delivery.Order(path("out"), format, false),
                            last.token(),
                            last.peerTimeout(),
                            last.log()),
                    unused -> new Prediction(Double.NaN, ""));
            LinkNode channel = new ChannelNode(options.apply(Role.CHANNEL), Endpoint.parse("0"), null);
            LinkNode transmitter = new TransmitterNode(
                    first,
                    Sources.open(source, format, true, first),
                    limits,
                    new AirLogs(new AirLogs.Order(packets ? path("packets") : "", path("frames"), path("trace"))));
            channel.dialer().orElseThrow().aimAt(new Endpoint(Endpoint.LOOPBACK, receiver.dataPort()));
            transmitter.dialer().orElseThrow().aimAt(new Endpoint(Endpoint.LOOPBACK, channel.dataPort()));
            List<LinkNode> nodes = List.of(receiver, channel, transmitter);
            nodes.forEach(Node::start);
            for (LinkNode node : nodes) {
                assertThat(node.await(() -> {}).message()).as(settings.toJson()).isEmpty();
            }
            List<Row> rows = !packets
                    ? List.of()
                    : table("packets").stream()
                            .map(cells -> new Row(
                                    Integer.parseInt(cells.get(1)),
                                    nanos(cells.get(2)),
                                    nanos(cells.get(3)),
                                    cells.get(4)))
                            .toList();
            return new Run(
                    receiver.report().orElseThrow().toResult(),
                    rows,
                    table("frames"),
                    Files.readAllBytes(folder.resolve("out")),
                    notices);
        }
    }

    static long nanos(String seconds) {
        return seconds.isEmpty()
                ? -1
                : new BigDecimal(seconds).movePointRight(9).longValueExact();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private List<List<String>> table(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }
}

package org.scmlink.node.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.scmlink.Kernel;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.channel.ChannelNode;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.Sources;
import org.scmlink.node.internal.receiver.Prediction;
import org.scmlink.node.internal.receiver.ReceiverNode;
import org.scmlink.node.internal.transmitter.AirLogs;
import org.scmlink.node.internal.transmitter.Limits;
import org.scmlink.node.internal.transmitter.TransmitterNode;

/** Six nodes share one process, one event loop and one HTTP port. */
@Timeout(60)
class TwoLinksTest {
    @AutoClose
    private final NodeHost host = NodeHost.open(Endpoint.parse("0"), Role.RECEIVER, Clock.SYSTEM);

    @TempDir
    Path folder;

    private List<LinkNode> start(String name, String scenario) {
        Settings settings = Settings.parse(scenario);
        Function<Role, NodeOptions> options = role ->
                NodeOptions.of(settings, Kernel.SCALAR, 1, host.under(name).under(role.toString()), 10, notice -> {});
        NodeOptions last = options.apply(Role.RECEIVER);
        Delivery.Order sink = new Delivery.Order(folder.resolve(name).toString(), PayloadFormat.BYTES, false);
        LinkNode receiver = new ReceiverNode(
                last,
                Endpoint.parse("0"),
                new Delivery(sink, last.token(), last.peerTimeout(), last.log()),
                unused -> new Prediction(Double.NaN, ""));
        LinkNode channel = new ChannelNode(options.apply(Role.CHANNEL), Endpoint.parse("0"), null);
        NodeOptions first = options.apply(Role.TRANSMITTER);
        LinkNode transmitter = new TransmitterNode(
                first,
                Sources.open(folder.resolve("in").toString(), PayloadFormat.BYTES, false, first),
                new Limits(Limits.UNLIMITED, Double.NaN, 0),
                new AirLogs(AirLogs.Order.NONE));
        channel.dialer().orElseThrow().aimAt(new Endpoint(Endpoint.LOOPBACK, receiver.dataPort()));
        transmitter.dialer().orElseThrow().aimAt(new Endpoint(Endpoint.LOOPBACK, channel.dataPort()));
        List<LinkNode> nodes = List.of(receiver, channel, transmitter);
        nodes.forEach(Node::start);
        return nodes;
    }

    private String get(String path) throws IOException {
        try (InputStream in = URI.create("http://127.0.0.1:" + host.http().port() + path)
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void eachCarriesItsFileAndServesItsOwnPages() throws Exception {
        byte[] content = new byte[20_000];
        new Random(1).nextBytes(content);
        Files.write(folder.resolve("in"), content);
        List<LinkNode> up = start("up", "channel: {snr_db: 77}");
        List<LinkNode> down = start("down", "channel: {snr_db: 6}\nlink: {fec: ldpc, harq: incremental}");
        for (LinkNode node : Stream.concat(up.stream(), down.stream()).toList()) {
            assertThat(node.await(() -> {}).exitCode()).isZero();
        }
        assertThat(folder.resolve("up")).hasBinaryContent(content);
        assertThat(folder.resolve("down")).hasBinaryContent(content);
        assertThat(get("/up/receiver/metrics")).contains("scmlink_snr_db 77").doesNotContain("scmlink_blocks");
        assertThat(get("/down/receiver/metrics")).contains("scmlink_snr_db 6", "scmlink_blocks");
        assertThat(get("/down/channel/scenario")).contains("incremental");
        assertThat(down.get(0).report().orElseThrow().counts().bitErrors()).isPositive();
    }
}

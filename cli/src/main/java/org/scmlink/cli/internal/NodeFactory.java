package org.scmlink.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.channel.internal.node.ChannelNode;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.NodeOptions;
import org.scmlink.internal.node.Role;
import org.scmlink.internal.node.Token;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.receiver.internal.node.ReceiverNode;
import org.scmlink.receiver.internal.sink.Delivery;
import org.scmlink.transmitter.internal.node.Limits;
import org.scmlink.transmitter.internal.node.TransmitterNode;

/** Makes a node from a specification, which is JSON so that the launcher can hand it to another process. */
final class NodeFactory {
    private NodeFactory() {}

    static Node create(Role role, Fields spec, Consumer<String> log) {
        NodeOptions options = new NodeOptions(
                Settings.parse(spec.text("scenario")),
                Kernel.valueOf(spec.text("kernel")),
                new Endpoint(spec.text("http_host"), (int) spec.count("http_port")),
                Token.fromEnvironment(),
                Duration.ofMillis((long) (1000 * spec.number("peer_timeout"))),
                log);
        return switch (role) {
            case TRANSMITTER ->
                new TransmitterNode(
                        options,
                        spec.text("source"),
                        new Limits(spec.count("uses"), spec.number("seconds"), spec.number("rate")));
            case CHANNEL ->
                new ChannelNode(
                        options,
                        Endpoint.parse(spec.text("listen")),
                        spec.optionalText("record").map(Path::of).orElse(null));
            case RECEIVER ->
                new ReceiverNode(
                        options,
                        Endpoint.parse(spec.text("listen")),
                        new Delivery(spec.text("sink"), spec.flag("deliver_damaged"), options.token(), log),
                        NodeFactory::predict);
        };
    }

    private static Map<String, Object> predict(Settings settings) {
        return Json.object(
                "ber", Theory.sideUnion(settings.with(Key.SCHEDULE + "=")), "kind", Theory.unionKind(settings));
    }
}

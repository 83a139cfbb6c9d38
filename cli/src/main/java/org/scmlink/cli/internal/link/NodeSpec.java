package org.scmlink.cli.internal.link;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.cli.internal.options.UserParts;
import org.scmlink.link.internal.scenario.Schedule;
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
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.transmitter.AirLogs;
import org.scmlink.node.internal.transmitter.Limits;
import org.scmlink.node.internal.transmitter.TransmitterNode;

/** What a node of one role is made from, as a record that the launcher can hand to another process. */
sealed interface NodeSpec {
    LinkNode create(NodeOptions options);

    /** What every role needs. */
    record Common(
            Settings scenario, Kernel kernel, int threads, Endpoint http, double peerTimeoutSeconds, String name) {

        NodeOptions toOptions(Role role, Consumer<String> log) {
            return NodeOptions.of(
                    scenario, kernel, threads, NodeHost.open(http, role, Clock.SYSTEM, name), peerTimeoutSeconds, log);
        }
    }

    record Transmitter(String source, PayloadFormat format, Limits limits, AirLogs.Order logs, UserParts parts)
            implements NodeSpec {
        @Override
        public LinkNode create(NodeOptions options) {
            parts.load();
            AirLogs files = new AirLogs(logs);
            return new TransmitterNode(options, Sources.open(source, format, limits.isTimed(), options), limits, files);
        }
    }

    record Channel(String listen, @Nullable String recording) implements NodeSpec {
        @Override
        public LinkNode create(NodeOptions options) {
            return new ChannelNode(options, Endpoint.ofNode(listen), recording == null ? null : Path.of(recording));
        }
    }

    /** {@code parts} are those that the receiver's process has yet to load. */
    record Receiver(String listen, Delivery.Order order, UserParts parts) implements NodeSpec {
        @Override
        public LinkNode create(NodeOptions options) {
            parts.load();
            return new ReceiverNode(
                    options,
                    Endpoint.ofNode(listen),
                    new Delivery(order, options.token(), options.peerTimeout(), options.log()),
                    NodeSpec::predict);
        }
    }

    static Prediction predict(Settings settings) {
        return new Prediction(
                Theory.beside(settings.withSchedule(Schedule.none())).berUnion(), Theory.unionKind(settings));
    }

    static Class<? extends NodeSpec> typeOf(Role role) {
        return switch (role) {
            case TRANSMITTER -> Transmitter.class;
            case CHANNEL -> Channel.class;
            case RECEIVER -> Receiver.class;
        };
    }
}

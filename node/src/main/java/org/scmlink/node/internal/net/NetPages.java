package org.scmlink.node.internal.net;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.receiver.History;
import org.scmlink.node.internal.receiver.ReceiverNode;
import org.scmlink.node.internal.runtime.HttpApi;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.Patches;
import org.scmlink.node.internal.runtime.Token;

/** The pages of both directions together. Each direction's receiver has its own under its name. */
public final class NetPages implements HttpApi.Subject {
    private static final List<Map.Entry<Key, String>> KNOBS = List.of(
            Map.entry(ChannelSettings.SNR_DB, "SNR (dB)"),
            Map.entry(Interferers.SIR_DB, "SIR (dB)"),
            Map.entry(Timing.DELAY, "Delay (ms)"));

    private final NodeHost host;
    private final Token token = Token.fromEnvironment();
    private final List<Direction> directions;
    private final StartGate gate;

    record Knob(String key, String label, String help, String value) {}

    /** {@code figures} are null until the nodes have met. */
    record Side(
            String direction,
            String link,
            List<Knob> knobs,
            @Nullable LiveFigures figures,
            List<History.Moment> history) {}

    record State(String name, boolean needsToken, boolean isStarted, List<Side> sides) {}

    public NetPages(NodeHost host, List<Direction> directions, StartGate gate) {
        this.host = host;
        this.directions = directions;
        this.gate = gate;
    }

    public void start() {
        HttpApi http = new HttpApi(host, token, this);
        http.addShared();
        http.addResource("/", NetPages.class, "net.html");
        http.addResource("/net/page.js", NetPages.class, "net.js");
        for (String script : List.of("charts.js", "drawing.js")) {
            http.addResource("/receiver/" + script, ReceiverNode.class, script);
        }
        http.addJson(
                "/net/state",
                () -> new State(
                        host.linkName(),
                        token.isSet(),
                        gate.isOpen(),
                        directions.stream().map(NetPages::side).toList()));
        http.start();
    }

    private static Side side(Direction direction) {
        ReceiverNode receiver = direction.receiver();
        Settings settings = receiver.revision().settings();
        List<Knob> knobs = KNOBS.stream()
                .filter(knob -> !knob.getKey().equals(Interferers.SIR_DB)
                        || settings.channel().interferers().isPresent())
                .map(knob -> new Knob(
                        knob.getKey().toString(), knob.getValue(), knob.getKey().help(), settings.shown(knob.getKey())))
                .toList();
        return new Side(
                direction.name(),
                Description.of(settings),
                knobs,
                receiver.liveFigures().orElse(null),
                receiver.history());
    }

    /** That of the downlink. */
    @Override
    public Setup scenario() {
        return directions.get(0).receiver().scenario();
    }

    @Override
    public Node.Health health() {
        List<Node.Health> both = directions.stream()
                .map(direction -> direction.receiver().health())
                .toList();
        String status = both.stream().anyMatch(health -> health.status().equals("stalled"))
                ? "stalled"
                : gate.isOpen() ? "ok" : "waiting";
        return new Node.Health(status, "net", both.stream().allMatch(Node.Health::peerConnected), Version.NUMBER);
    }

    /** Changes both directions, or neither. The answer is that of the downlink. */
    @Override
    public synchronized Patches.Accepted change(String fragment) throws IOException {
        for (Direction direction : directions) {
            Change.parse(0, direction.receiver().scenario(), fragment);
        }
        List<Patches.Accepted> answers = new ArrayList<>();
        for (Direction direction : directions) {
            answers.add(direction.receiver().change(fragment));
        }
        return answers.get(0);
    }
}

package org.scmlink.node.internal.receiver;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Rejection;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.HttpApi;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.receiver.internal.ReceiverSettings;

/** Serves the receiver's page, and samples a frame for it only when the page has asked since the last sample. */
final class Dashboard {

    private static final long THEORY_PATIENCE_SECONDS = 2;

    private final Node node;
    private final Function<Settings, Prediction> theory;
    private final History history = new History();
    private final Object sampling = new Object();
    private volatile boolean wanted;
    private @Nullable Settings sampled;
    private volatile FrameSample sample = FrameSample.NONE;
    private long theoryRevision = -1;
    private CompletableFuture<Prediction> prediction = new CompletableFuture<>();

    /** What the node knows of itself and its peers. */
    record Status(
            String name,
            @JsonUnwrapped LiveFigures figures,
            double receivedSnrDb,
            boolean needsToken,
            boolean channelConnected,
            Messages.@Nullable ChannelStatus channel,
            double ringFill) {}

    /** A detector's own key that can change live. Its value is empty while another detector runs. */
    record Knob(String key, String label, String help, String value) {}

    /** A detector, and its knobs. */
    record Choice(String name, List<Knob> knobs) {}

    /** The interferers as they are set, and the mean SINR that they leave at one antenna. */
    record Neighbours(double sirDb, double sinrDb, String treatment) {}

    /** The released form of the receiver's settings. */
    record Receiver(String detector, String name, Object candidates, String csi) {}

    /** {@code detectors} are those that the link can change to; {@code theory} is null while it is computed. */
    record State(
            @JsonUnwrapped Status status,
            String link,
            Receiver receiver,
            List<String> detectors,
            List<Choice> choices,
            double snrDb,
            @Nullable Neighbours interference,
            int codewords,
            @Nullable Prediction theory,
            FrameSample sample,
            List<History.Moment> history) {}

    /** {@code theory} predicts the BER of some settings; it may be slow. */
    Dashboard(Node node, HttpApi http, Supplier<Status> status, Function<Settings, Prediction> theory) {
        this.node = node;
        this.theory = theory;
        http.addShared();
        http.addResource("/", Dashboard.class, "dashboard.html");
        for (String script : List.of("main.js", "charts.js", "drawing.js")) {
            http.addResource("/dashboard/" + script, Dashboard.class, script);
        }
        http.addJson("/dashboard/state", () -> state(status.get()));
    }

    private State state(Status status) {
        wanted = true;
        Revision revision = node.revision();
        Settings settings = revision.settings();
        ReceiverSettings receiver = settings.receiver();
        List<Choice> choices = receiver.alternatives(settings.layout().mode(), settings.rxAntennas()).stream()
                .map(kind -> new Choice(
                        kind.name(),
                        kind.keys().stream()
                                .filter(Key::isLive)
                                .map(key -> new Knob(
                                        key.toString(),
                                        key.leaf(),
                                        key.help(),
                                        receiver.keys().containsKey(key) ? settings.shown(key) : ""))
                                .toList()))
                .toList();
        return new State(
                status,
                Description.of(settings),
                new Receiver(
                        receiver.isPlugin() ? "PLUGIN" : receiver.name().toUpperCase(Locale.ROOT),
                        receiver.name(),
                        receiver.keys().values().stream().findFirst().orElse(0),
                        receiver.csi().name()),
                choices.stream().map(Choice::name).toList(),
                choices,
                settings.channel().snrDb(),
                settings.channel().interferers().isPresent()
                        ? new Neighbours(
                                settings.channel().interferers().sirDb(),
                                settings.receivedSinrDb(),
                                settings.shown(Rejection.INTERFERENCE))
                        : null,
                1 << settings.alphabet().spatialBits(),
                predict(revision),
                sample,
                history.moments());
    }

    List<History.Moment> history() {
        return history.moments();
    }

    /** Called once a second. Theory is noted only once a page or a scrape has asked for it, as it takes time from the link. */
    synchronized void tick(LiveFigures figures) {
        Revision revision = node.revision();
        history.add(
                figures,
                revision,
                revision.number() == theoryRevision && prediction.isDone()
                        ? prediction.join().ber()
                        : Double.NaN);
    }

    /** For a scrape, which waits a moment if it is the first to ask. NaN while theory is still at work. */
    double theoryBer() {
        Revision revision = node.revision();
        CompletableFuture<Prediction> pending;
        synchronized (this) {
            boolean isFirst = revision.number() != theoryRevision;
            Prediction known = predict(revision);
            if (known != null || !isFirst || revision.number() != theoryRevision) {
                return known == null ? Double.NaN : known.ber();
            }
            pending = prediction;
        }
        return pending.thenApply(Prediction::ber)
                .completeOnTimeout(Double.NaN, THEORY_PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private synchronized @Nullable Prediction predict(Revision revision) {
        if (revision.number() != theoryRevision && (theoryRevision < 0 || prediction.isDone())) {
            theoryRevision = revision.number();
            prediction = CompletableFuture.supplyAsync(() -> theory.apply(revision.settings()));
        }
        return revision.number() == theoryRevision && prediction.isDone() ? prediction.join() : null;
    }

    /** Called right after the stage has processed the frame, on the same thread. */
    @SuppressWarnings("ReferenceEquality")
    void observe(Frame frame, FrameReceiver stage, Settings settings) {
        if (wanted && frame.header.countedBits > 0) {
            synchronized (sampling) {
                wanted = false;
                sample = sample(frame, stage, settings, settings == sampled ? sample : FrameSample.NONE);
                sampled = settings;
            }
        }
    }

    static FrameSample sample(Frame frame, FrameReceiver stage, Settings settings, FrameSample earlier) {
        FrameLayout layout = settings.layouts().get(frame.header.mode);
        double noiseVariance =
                Receivers.noiseVariance(settings) + settings.channel().csiErrorVariance();
        return FrameSample.of(
                frame,
                stage,
                layout,
                settings.format().precoders(),
                new Equaliser(settings.receiver().detection(), noiseVariance, layout, stage),
                earlier);
    }
}

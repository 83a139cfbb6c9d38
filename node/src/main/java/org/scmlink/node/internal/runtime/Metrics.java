package org.scmlink.node.internal.runtime;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The meters of a node, or of all nodes of a process. The registry is built on first use, as a short run may never be scraped. Thread-safe. */
public final class Metrics {
    /** The histograms that a node may serve, with the ends of their buckets in milliseconds. */
    public enum Histogram {
        FRAME_LATENCY(
                "frame_latency",
                "Time from the source to the sink",
                0.25,
                0.5,
                1,
                2,
                3,
                5,
                10,
                25,
                50,
                100,
                250,
                1000,
                5000),
        PACKET_DELAY(
                "packet_delay",
                "Air time from a packet's arrival to its delivery",
                1,
                2,
                5,
                10,
                15,
                20,
                30,
                50,
                75,
                100,
                150,
                200,
                300,
                500,
                1000,
                2000,
                5000,
                20_000);

        private final String suffix;
        private final String description;

        @SuppressWarnings("ImmutableEnumChecker")
        private final double[] boundsMs;

        Histogram(String suffix, String description, double... boundsMs) {
            this.suffix = suffix;
            this.description = description;
            this.boundsMs = boundsMs;
        }

        private Timer register(PrometheusMeterRegistry registry, List<String> labels) {
            return Timer.builder("scmlink_" + suffix)
                    .tags(labels.toArray(String[]::new))
                    .description(description)
                    .serviceLevelObjectives(Arrays.stream(boundsMs)
                            .mapToObj(ms -> Duration.ofNanos((long) (1e6 * ms)))
                            .toArray(Duration[]::new))
                    .register(registry);
        }
    }

    /** Keeps its times until the registry is built. */
    private static final class Times implements LongConsumer {
        private final List<Long> early = new ArrayList<>();
        private @Nullable Timer timer;

        @Override
        public synchronized void accept(long microseconds) {
            if (timer != null) {
                timer.record(microseconds, TimeUnit.MICROSECONDS);
            } else {
                early.add(microseconds);
            }
        }

        synchronized void moveTo(Timer built) {
            timer = built;
            early.forEach(this::accept);
            early.clear();
        }
    }

    private record Series(Metric metric, List<String> labels) {}

    private record Distribution(Histogram kind, List<String> labels) {}

    /** What all views of one registry share. No frame waits for its lock. */
    private static final class Store {
        /** Also keeps the suppliers alive, which Micrometer holds weakly. */
        private final Map<Series, DoubleSupplier> readings = new LinkedHashMap<>();

        private final Map<Distribution, Times> histograms = new LinkedHashMap<>();
        private @Nullable PrometheusMeterRegistry registry;

        synchronized void add(Series series, DoubleSupplier value) {
            if (readings.putIfAbsent(series, value) == null && registry != null) {
                register(series, value, registry);
            }
        }

        synchronized Times times(Distribution distribution) {
            return histograms.computeIfAbsent(distribution, unused -> new Times());
        }

        synchronized PrometheusMeterRegistry registry() {
            if (registry == null) {
                PrometheusMeterRegistry built = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
                readings.forEach((series, value) -> register(series, value, built));
                histograms.forEach(
                        (distribution, times) -> times.moveTo(distribution.kind.register(built, distribution.labels)));
                registry = built;
            }
            return registry;
        }
    }

    private final Store store;
    private final List<String> commonLabels;

    /** {@code commonLabels} go on every metric, as names and values in turn. */
    public Metrics(List<String> commonLabels) {
        this(new Store(), commonLabels);
    }

    private Metrics(Store store, List<String> commonLabels) {
        this.store = store;
        this.commonLabels = commonLabels;
    }

    public List<String> commonLabels() {
        return commonLabels;
    }

    /** A view of the same registry, whose metrics have one more label. */
    public Metrics labelled(String name, String value) {
        return new Metrics(store, withCommon(name, value));
    }

    private List<String> withCommon(String... labels) {
        return Stream.concat(commonLabels.stream(), Arrays.stream(labels)).toList();
    }

    /** {@code labels} are names and values in turn. Of several nodes that add one series, the first is served. */
    public void add(Metric metric, DoubleSupplier value, String... labels) {
        store.add(new Series(metric, withCommon(labels)), value);
    }

    /** A recorder of times in microseconds. Ask for it before any node of the registry starts. */
    public LongConsumer histogram(Histogram kind) {
        return store.times(new Distribution(kind, commonLabels));
    }

    String scrape() {
        return store.registry().scrape();
    }

    /** Builds the registry now. A node with latencies must do so soon after its start, as they pile up until then. */
    public void prepare() {
        store.registry();
    }

    private static void register(Series series, DoubleSupplier value, PrometheusMeterRegistry registry) {
        Metric metric = series.metric();
        String[] labels = series.labels().toArray(String[]::new);
        if (metric.isCounter()) {
            FunctionCounter.builder(metric.meterName(), value, DoubleSupplier::getAsDouble)
                    .description(metric.description())
                    .tags(labels)
                    .register(registry);
        } else {
            Gauge.builder(metric.meterName(), value, DoubleSupplier::getAsDouble)
                    .description(metric.description())
                    .tags(labels)
                    .register(registry);
        }
    }
}

package org.scmlink.node.internal.runtime;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A node's meters. The registry is built on first use, as a short run may never be scraped. Thread-safe. */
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

        private Timer register(PrometheusMeterRegistry registry) {
            return Timer.builder("scmlink_" + suffix)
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

    /** Also keeps the suppliers alive, which Micrometer holds weakly. */
    private final List<Reading> readings = new ArrayList<>();

    private final Map<Histogram, Times> histograms = new EnumMap<>(Histogram.class);
    private final List<String> commonLabels;
    private @Nullable PrometheusMeterRegistry registry;

    private record Reading(Metric metric, DoubleSupplier value, List<String> labels) {}

    /** {@code commonLabels} go on every metric, as names and values in turn. */
    public Metrics(List<String> commonLabels) {
        this.commonLabels = commonLabels;
    }

    public List<String> commonLabels() {
        return commonLabels;
    }

    /** {@code labels} are names and values in turn. */
    public synchronized void add(Metric metric, DoubleSupplier value, String... labels) {
        Reading reading = new Reading(metric, value, List.of(labels));
        readings.add(reading);
        if (registry != null) {
            register(reading, registry);
        }
    }

    /** A recorder of times in microseconds. Ask for it before the node starts. */
    public synchronized LongConsumer histogram(Histogram kind) {
        return histograms.computeIfAbsent(kind, unused -> new Times());
    }

    String scrape() {
        return registry().scrape();
    }

    /** Builds the registry now. A node with latencies must do so soon after its start, as they pile up until then. */
    public void prepare() {
        registry();
    }

    /** No frame waits for this lock. */
    private synchronized PrometheusMeterRegistry registry() {
        if (registry == null) {
            PrometheusMeterRegistry built = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
            built.config().commonTags(commonLabels.toArray(String[]::new));
            readings.forEach(reading -> register(reading, built));
            histograms.forEach((kind, times) -> times.moveTo(kind.register(built)));
            registry = built;
        }
        return registry;
    }

    private static void register(Reading reading, PrometheusMeterRegistry registry) {
        Metric metric = reading.metric();
        String[] labels = reading.labels().toArray(String[]::new);
        if (metric.isCounter()) {
            FunctionCounter.builder(metric.meterName(), reading.value(), DoubleSupplier::getAsDouble)
                    .description(metric.description())
                    .tags(labels)
                    .register(registry);
        } else {
            Gauge.builder(metric.meterName(), reading.value(), DoubleSupplier::getAsDouble)
                    .description(metric.description())
                    .tags(labels)
                    .register(registry);
        }
    }
}

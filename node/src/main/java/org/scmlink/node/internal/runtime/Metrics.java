package org.scmlink.node.internal.runtime;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A node's meters. The registry is built on first use, as a short run may never be scraped. Thread-safe. */
public final class Metrics {
    private static final long[] LATENCY_BOUNDS_US = {
        250, 500, 1000, 2000, 3000, 5000, 10_000, 25_000, 50_000, 100_000, 250_000, 1_000_000, 5_000_000
    };

    /** Also keeps the suppliers alive, which Micrometer holds weakly. */
    private final List<Reading> readings = new ArrayList<>();

    private final List<Long> earlyLatencies = new ArrayList<>();
    private @Nullable PrometheusMeterRegistry registry;
    private @Nullable Timer latencies;
    private volatile boolean hasLatencies;

    private record Reading(Metric metric, DoubleSupplier value, List<String> labels) {}

    /** {@code labels} are names and values in turn. */
    public synchronized void add(Metric metric, DoubleSupplier value, String... labels) {
        Reading reading = new Reading(metric, value, List.of(labels));
        readings.add(reading);
        if (registry != null) {
            register(reading, registry);
        }
    }

    /** A recorder of frame latencies in microseconds. It keeps them until the registry is built. */
    public LongConsumer latencyHistogram() {
        hasLatencies = true;
        return this::noteLatency;
    }

    private synchronized void noteLatency(long microseconds) {
        if (latencies != null) {
            latencies.record(microseconds, TimeUnit.MICROSECONDS);
        } else {
            earlyLatencies.add(microseconds);
        }
    }

    String scrape() {
        return registry().scrape();
    }

    /** Builds the registry now. A node with latencies must do so soon after its start, as they pile up until then. */
    public void prepare() {
        registry();
    }

    /** The slow part lies outside the lock, which a frame may want. */
    private PrometheusMeterRegistry registry() {
        synchronized (this) {
            if (registry != null) {
                return registry;
            }
        }
        PrometheusMeterRegistry built = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Timer timer = !hasLatencies
                ? null
                : Timer.builder("scmlink_frame_latency")
                        .description("Time from the source to the sink")
                        .serviceLevelObjectives(Arrays.stream(LATENCY_BOUNDS_US)
                                .mapToObj(us -> Duration.ofNanos(1000 * us))
                                .toArray(Duration[]::new))
                        .register(built);
        synchronized (this) {
            if (registry == null) {
                readings.forEach(reading -> register(reading, built));
                registry = built;
                latencies = timer;
                earlyLatencies.forEach(this::noteLatency);
                earlyLatencies.clear();
            }
            return registry;
        }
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

package org.scmlink.benchmarks;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The sections of {@code benchmarks/run}. Each ratio is taken within a round, between runs that follow each other. */
public final class Comparison {
    private static final Map<String, Section> SECTIONS = new LinkedHashMap<>();

    private interface Section {
        void round(Medians figures) throws IOException, InterruptedException;
    }

    static {
        SECTIONS.put("sweep", SweepRounds::againstBaselines);
        SECTIONS.put("workloads", SweepRounds::workloads);
        SECTIONS.put("release", ReleaseRounds::sweeps);
        SECTIONS.put("rivals", FeatureRounds::rivals);
        SECTIONS.put("blocks", FeatureRounds::blocks);
        SECTIONS.put("precoding", FeatureRounds::precoding);
        SECTIONS.put("clusters", FeatureRounds::clusters);
        SECTIONS.put("bridge", FeatureRounds::bridge);
        SECTIONS.put("drops", FeatureRounds::drops);
        SECTIONS.put("wideband", ReleaseRounds::widebandSweeps);
        SECTIONS.put("wideband-link", ReleaseRounds::widebandLinks);
        SECTIONS.put("adaptive", ReleaseRounds::adaptive);
        SECTIONS.put("adaptive-memory", LinkRounds::adaptiveAllocation);
        SECTIONS.put("capture", AirRounds::capture);
        SECTIONS.put("schedule", AirRounds::schedule);
        SECTIONS.put("punctuality", AirRounds::punctuality);
        SECTIONS.put("net", figures -> NetRounds.download("config/net.yaml", figures));
        SECTIONS.put("net-narrow", figures -> NetRounds.download("config/net-narrow.yaml", figures));
        SECTIONS.put("net-memory", NetRounds::memory);
        SECTIONS.put("threads", LinkRounds::threads);
        SECTIONS.put("harq", LinkRounds::harq);
        SECTIONS.put("fade-cost", WidebandRounds::fadeCost);
        SECTIONS.put("ldpc", FeatureRounds::ldpc);
        SECTIONS.put("ofdm", WidebandRounds::ofdm);
        SECTIONS.put("fade", WidebandRounds::fade);
        SECTIONS.put("fade-memory", WidebandRounds::memory);
        SECTIONS.put("link", ReleaseRounds::links);
        SECTIONS.put("start", ReleaseRounds::coldStart);
        SECTIONS.put("sockets", LinkRounds::againstSockets);
        SECTIONS.put("live", LinkRounds::live);
        SECTIONS.put("fec", SweepRounds::decoder);
        SECTIONS.put("machines", SweepRounds::machines);
        SECTIONS.put("scaling", ScalingRounds::all);
        SECTIONS.put("spark", SweepRounds::spark);
    }

    private Comparison() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        boolean counted = arguments.length > 1 && arguments[0].equals("--rounds");
        int rounds = counted ? Integer.parseInt(arguments[1]) : 5;
        List<String> names = List.of(arguments).subList(counted ? 2 : 0, arguments.length);
        if (!SECTIONS.keySet().containsAll(names)) {
            System.err.println("benchmarks/run: the sections are " + SECTIONS.keySet());
            System.exit(2);
        }
        Programs.output(Programs.start("bin/scmlink --version"));
        for (String name : names.isEmpty() ? SECTIONS.keySet() : names) {
            System.out.println("\n" + name + ": median of " + rounds + " rounds, and range");
            Medians figures = new Medians();
            for (int round = 0; round < rounds; round++) {
                Objects.requireNonNull(SECTIONS.get(name)).round(figures);
            }
            figures.print();
        }
    }
}

package org.scmlink.benchmarks;

import static org.scmlink.benchmarks.Programs.baseline;
import static org.scmlink.benchmarks.Programs.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One round of each measurement of the three-process link. */
final class LinkRounds {
    private static final long WARM_UP_MS = 14_000;
    private static final long STEADY_MS = 10_000;
    private static final Pattern EDEN_USED =
            Pattern.compile("(?:def new generation|DefNew) +total \\d+K, used (\\d+)K");
    private static final Pattern BUCKET = Pattern.compile("scmlink_frame_latency_seconds_bucket\\{le=\"([\\d.E-]+)\"}");

    private LinkRounds() {}

    static void againstSockets(Medians figures) throws IOException, InterruptedException {
        compare(figures, "paper", "", "loopback 20000000 56 256");
        compare(figures, "block", Programs.BLOCK, "loopback 60000000 56 33");
    }

    private static void compare(Medians figures, String name, String options, String sockets)
            throws IOException, InterruptedException {
        double before = speed(baseline(sockets));
        try (RunningLink link = new RunningLink("", options)) {
            Thread.sleep(WARM_UP_MS / 2);
            link.metrics();
            Thread.sleep(WARM_UP_MS / 2);
            double steady = link.speed(STEADY_MS);
            double memory = 0;
            for (ProcessHandle node : link.nodes()) {
                memory = Math.max(memory, Programs.peakMemoryMib(node));
            }
            JsonNode result = link.finish();
            Programs.requireBer(result, 0.0042936, 0.0044);
            double copying = (before + speed(baseline(sockets))) / 2;
            figures.add(name + ", once warm: M uses/s", steady / 1e6);
            figures.add(name + ", once warm / loopback.c", steady / copying);
            figures.add(name + ", all 24 s / loopback.c", speed(result) / copying);
            figures.add(name + ", largest node's peak memory: MiB", memory);
        }
    }

    /** Once emptied, so large a young generation is not collected for a while, and its growth is the allocation. */
    private static final String LARGE_YOUNG_GENERATION = "SCMLINK_JAVA_OPTS=-Xmn128m";

    static void adaptiveAllocation(Medians figures) throws IOException, InterruptedException {
        try (RunningLink link = new RunningLink(LARGE_YOUNG_GENERATION, " config/adaptive.yaml")) {
            link.awaitFirstFrame();
            link.speed(WARM_UP_MS);
            figures.add("adaptive, once warm: M uses/s", allocation(figures, link) / 1e6);
        }
    }

    /** Returns the speed that the link had meanwhile. */
    private static double allocation(Medians figures, RunningLink link) throws IOException, InterruptedException {
        for (ProcessHandle node : link.nodes()) {
            jcmd(node, "GC.run");
        }
        link.speed(500);
        double bytes = -youngBytes(link);
        double uses = -link.uses();
        double speed = link.speed(3000);
        figures.add(
                "heap allocation of all three nodes: bytes a use", (bytes + youngBytes(link)) / (uses + link.uses()));
        return speed;
    }

    static void live(Medians figures) throws IOException, InterruptedException {
        double full;
        try (RunningLink link = new RunningLink(LARGE_YOUNG_GENERATION, "")) {
            rampUp(figures, link);
            full = allocation(figures, link);
            dashboard(figures, link);
        }
        paced(figures, Math.round(full / 10));
    }

    /** Waits out the warm-up, and notes when a half second first ran at half the speed that the link reached after it. */
    private static void rampUp(Medians figures, RunningLink link) throws IOException, InterruptedException {
        long launchedNs = System.nanoTime();
        link.awaitFirstFrame();
        long firstFrameNs = System.nanoTime();
        NavigableMap<Long, Double> speedUntil = new TreeMap<>();
        while (System.nanoTime() - launchedNs < WARM_UP_MS * 1_000_000) {
            double speed = link.speed(500);
            speedUntil.put(System.nanoTime(), speed);
        }
        double half = link.speed(3000) / 2;
        long reachedNs = speedUntil.entrySet().stream()
                .filter(step -> step.getValue() >= half)
                .findFirst()
                .orElseThrow()
                .getKey();
        figures.add("at half speed, after the first frame: s", (reachedNs - firstFrameNs) * 1e-9);
        figures.add("at half speed, after the command: s", (reachedNs - launchedNs) * 1e-9);
    }

    private static String jcmd(ProcessHandle node, String command) throws IOException, InterruptedException {
        return Programs.output(
                Programs.start(System.getProperty("java.home") + "/bin/jcmd " + node.pid() + " " + command));
    }

    private static double youngBytes(RunningLink link) throws IOException, InterruptedException {
        double bytes = 0;
        for (ProcessHandle node : link.nodes()) {
            String heap = jcmd(node, "GC.heap_info");
            bytes += 1024
                    * Double.parseDouble(EDEN_USED
                            .matcher(heap)
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1));
        }
        return bytes;
    }

    /** Chromium shares the link's cores, and is frozen and thawed in turn. Without it, the figure is left out. */
    private static void dashboard(Medians figures, RunningLink link) throws IOException, InterruptedException {
        String sandbox = System.getProperty("user.name").equals("root") ? " --no-sandbox" : "";
        Process browser = Programs.start(
                "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
                        + " --disable-sync --remote-debugging-port=0 --window-size=1280,1000 --user-data-dir=benchmarks/target/chromium"
                        + sandbox + " " + RunningLink.address());
        if (browser.waitFor(6, TimeUnit.SECONDS)) {
            return;
        }
        List<ProcessHandle> family = Stream.concat(Stream.of(browser.toHandle()), browser.descendants())
                .toList();
        String ids =
                family.stream().map(process -> Long.toString(process.pid())).collect(Collectors.joining(" "));
        double open = 0;
        double closed = 0;
        for (int pair = 0; pair < 4; pair++) {
            open += link.speed(2000);
            new ProcessBuilder("bash", "-c", "kill -STOP " + ids).start().waitFor();
            closed += link.speed(2000);
            new ProcessBuilder("bash", "-c", "kill -CONT " + ids).start().waitFor();
        }
        family.forEach(ProcessHandle::destroyForcibly);
        figures.add("speed with the dashboard open / closed", open / closed);
    }

    private static void paced(Medians figures, long rate) throws IOException, InterruptedException {
        try (RunningLink link = new RunningLink("", " --rate " + rate)) {
            Thread.sleep(WARM_UP_MS);
            Map<String, Double> early = link.metrics();
            Thread.sleep(STEADY_MS);
            Map<String, Double> later = new TreeMap<>(link.metrics());
            later.replaceAll((name, count) -> count - early.getOrDefault(name, 0.0));
            latencies(figures, "paced at a tenth, first 14 s", early);
            latencies(figures, "paced at a tenth, next 10 s", later);
            figures.add("paced at a tenth: rate reached / asked", speed(link.finish()) / rate);
        }
    }

    private static void latencies(Medians figures, String period, Map<String, Double> metrics) {
        double frames = metrics.getOrDefault("scmlink_frame_latency_seconds_count", Double.NaN);
        NavigableMap<Double, Double> shares = new TreeMap<>();
        metrics.forEach((name, count) -> BUCKET.matcher(name)
                .results()
                .forEach(bucket -> shares.put(1000 * Double.parseDouble(bucket.group(1)), count / frames)));
        figures.add(
                period + ": % of frames within 5 ms",
                100 * shares.floorEntry(5.0).getValue());
        figures.add(
                period + ": p99 latency is at most, ms",
                shares.entrySet().stream()
                        .filter(bucket -> bucket.getValue() >= 0.99)
                        .mapToDouble(Map.Entry::getKey)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY));
    }

    static void threads(Medians figures) throws IOException, InterruptedException {
        String run = "benchmarks/heavy-receiver.yaml --threads ";
        figures.add("two signal threads / one", linkSpeed(run + 2) / linkSpeed(run + 1));
    }

    static void harq(Medians figures) throws IOException, InterruptedException {
        String run = "--set link.fec=ldpc";
        figures.add("HARQ with no errors / no HARQ", linkSpeed(run + " --set link.harq=incremental") / linkSpeed(run));
    }

    private static double linkSpeed(String options) throws IOException, InterruptedException {
        return speed(Programs.result("bin/scmlink run --http-port 0 --duration 20s " + options));
    }
}

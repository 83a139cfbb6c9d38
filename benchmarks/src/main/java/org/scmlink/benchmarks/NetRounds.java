package org.scmlink.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.scmlink.internal.text.Json;

/** One round of each measure of {@code net}. Needs iperf3. */
final class NetRounds {
    private static final Path SUMMARY = Path.of("benchmarks/target/net.json");
    private static final int IDLE_SECONDS = 20;
    private static final int DOWNLOAD_SECONDS = 30;

    private NetRounds() {}

    /** Returns when the device's script has begun. */
    private static Process start(String scenario, String script) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(("bin/scmlink net --http-port=0 --summary=" + SUMMARY + " " + scenario).split(" ")));
        command.addAll(List.of("--base=iperf3 -s", "--", "sh", "-c", "echo; " + script));
        Process net = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (net.getInputStream().read() < 0) {
            throw new IOException("net did not start");
        }
        return net;
    }

    private static double processorSeconds(Process net) {
        return (double) net.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    static void download(String scenario, Medians figures) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        Process idle = start(scenario, "sleep " + (IDLE_SECONDS + 1));
        figures.add("from net to its command: s", (double) (System.nanoTime() - startNs) * 1e-9);
        double before = processorSeconds(idle);
        Thread.sleep(1000L * IDLE_SECONDS);
        figures.add("idle: cores", (processorSeconds(idle) - before) / IDLE_SECONDS);
        figures.add("idle: MiB", Programs.peakMemoryMib(idle.toHandle()));
        Programs.output(idle);

        JsonNode report = Json.read(
                Programs.output(start(scenario, "iperf3 -c $SCMLINK_BASE -R -J -t " + DOWNLOAD_SECONDS)),
                JsonNode.class);
        double rate = report.at("/end/sum_received/bits_per_second").asDouble();
        figures.add("a TCP download: Mbit/s", rate / 1e6);
        for (String line : Files.readAllLines(SUMMARY)) {
            JsonNode result = Json.read(line, JsonNode.class);
            figures.add(
                    "late frames, " + result.path("direction").asText() + ": %",
                    100
                            * result.path("frames_late").asDouble()
                            / result.path("frames").asDouble());
        }
        figures.add(
                "the download / a sweep's goodput",
                rate
                        / Programs.sweep(scenario + " --air-time " + DOWNLOAD_SECONDS + "s")
                                .path("goodput_bits_per_second")
                                .asDouble());
    }

    static void memory(Medians figures) throws IOException, InterruptedException {
        String scenario = "config/net.yaml";
        Process net = start(scenario, "iperf3 -c $SCMLINK_BASE -R -i 0 -t 605");
        Thread.sleep(60_000);
        double early = Programs.peakMemoryMib(net.toHandle());
        Thread.sleep(540_000);
        figures.add("peak after a minute of download: MiB", early);
        figures.add("after ten minutes / after one", Programs.peakMemoryMib(net.toHandle()) / early);
        Programs.output(net);
    }
}

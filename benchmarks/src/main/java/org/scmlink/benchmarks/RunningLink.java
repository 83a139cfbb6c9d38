package org.scmlink.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.scmlink.internal.text.Json;
import org.scmlink.node.internal.runtime.Role;

/** A link that runs until it is closed, and is watched through its receiver's metrics. */
final class RunningLink implements AutoCloseable {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final int FIRST_PORT = 19_401;

    private final Process launcher;

    RunningLink(String environment, String options) throws IOException {
        launcher = Programs.start(
                environment + " bin/scmlink run --json --duration forever --http-port " + FIRST_PORT + options);
    }

    static String address() {
        return "http://127.0.0.1:" + Role.RECEIVER.httpPort(FIRST_PORT) + "/";
    }

    List<ProcessHandle> nodes() {
        return launcher.children().toList();
    }

    Map<String, Double> metrics() throws IOException, InterruptedException {
        return CLIENT.send(
                        HttpRequest.newBuilder(URI.create(address() + "metrics"))
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()
                .filter(line -> line.startsWith("scmlink_"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ')))));
    }

    double uses() throws IOException, InterruptedException {
        return metrics().getOrDefault("scmlink_channel_uses_total", 0.0);
    }

    void awaitFirstFrame() throws IOException, InterruptedException {
        while (launcher.isAlive()) {
            try {
                if (uses() > 0) {
                    return;
                }
            } catch (ConnectException notYetListening) {
                // The receiver is still starting.
            }
            Thread.sleep(100);
        }
        throw new IOException("the link ended with exit code " + launcher.exitValue());
    }

    /** Uses a second over the next few seconds. */
    double speed(long milliseconds) throws IOException, InterruptedException {
        double before = uses();
        long start = System.nanoTime();
        Thread.sleep(milliseconds);
        return 1e9 * (uses() - before) / (System.nanoTime() - start);
    }

    /** Drains the link, and returns its result. */
    JsonNode finish() throws IOException, InterruptedException {
        launcher.toHandle().destroy();
        return Json.read(Programs.output(launcher), JsonNode.class);
    }

    @Override
    public void close() {
        launcher.toHandle().destroy();
        launcher.onExit().join();
    }
}

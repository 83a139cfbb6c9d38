package org.scmlink.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scmlink.internal.text.Json;

/** Runs the product and the baselines, from the root of a checkout. */
final class Programs {
    static final String BLOCK = " --set channel.coherence_uses=256";

    private Programs() {}

    /** {@code command} may start with NAME=VALUE words. */
    static Process start(String command) throws IOException {
        return new ProcessBuilder(("env " + command).split(" +", -1))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    static String output(Process process) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("a program ended with exit code " + process.exitValue());
        }
        return output;
    }

    static JsonNode result(String command) throws IOException, InterruptedException {
        return Json.read(output(start(command + " --json")), JsonNode.class);
    }

    static JsonNode sweep(String options) throws IOException, InterruptedException {
        return result("bin/scmlink sweep " + options);
    }

    /** The release that speeds are held against, which {@code benchmarks/run} builds. */
    static final String RELEASE = "benchmarks/target/c128c3c/bin/scmlink";

    /** A baseline prints names and numbers in turn. */
    static JsonNode baseline(String command) throws IOException, InterruptedException {
        String[] words = output(start("benchmarks/target/" + command)).strip().split(" ", -1);
        ObjectNode figures = Json.object();
        for (int i = 0; i < words.length; i += 2) {
            figures.put(words[i], Double.valueOf(words[i + 1]));
        }
        return figures;
    }

    static double speed(JsonNode result) {
        return Json.number(result.path("uses_per_second"));
    }

    /** Fails unless a BER lies within about five standard errors of another, which has the given relative one. */
    static void requireBer(JsonNode result, double expected, double itsRelativeError) {
        double own = (Json.number(result.path("ber")) - Json.number(result.path("ber_low"))) / 1.96;
        if (Math.abs(Json.number(result.path("ber")) - expected) > 5 * Math.hypot(own, expected * itsRelativeError)) {
            throw new IllegalStateException(
                    "the BERs disagree: " + Json.number(result.path("ber")) + " against " + expected);
        }
    }

    static double peakMemoryMib(ProcessHandle process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }

    /** From a command's start to its exit. */
    static double seconds(String command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        output(start(command));
        return (System.nanoTime() - start) * 1e-9;
    }

    /** The user and system time of a command, with all its threads. */
    static double processorSeconds(String command) throws IOException, InterruptedException {
        double before = childrenSeconds();
        output(start(command));
        return childrenSeconds() - before;
    }

    /** Linux counts the time of ended children in hundredths of a second, in fields 16 and 17. */
    private static double childrenSeconds() throws IOException {
        String[] fields = Files.readString(Path.of("/proc/self/stat")).split(" ", -1);
        return (Long.parseLong(fields[15]) + Long.parseLong(fields[16])) / 100.0;
    }
}

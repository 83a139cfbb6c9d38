package org.scmlink.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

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

    static Fields result(String command) throws IOException, InterruptedException {
        return Json.parse(output(start(command + " --json")));
    }

    static Fields sweep(String options) throws IOException, InterruptedException {
        return result("bin/scmlink sweep " + options);
    }

    /** A baseline prints names and numbers in turn. */
    static Fields baseline(String command) throws IOException, InterruptedException {
        String[] words = output(start("benchmarks/target/" + command)).strip().split(" ", -1);
        Map<String, Object> figures = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            figures.put(words[i], Double.valueOf(words[i + 1]));
        }
        return new Fields(figures);
    }

    static double speed(Fields result) {
        return result.number("uses_per_second");
    }

    /** Fails unless a BER lies within about five standard errors of another, which has the given relative one. */
    static void requireBer(Fields result, double expected, double itsRelativeError) {
        double own = (result.number("ber") - result.number("ber_low")) / 1.96;
        if (Math.abs(result.number("ber") - expected) > 5 * Math.hypot(own, expected * itsRelativeError)) {
            throw new IllegalStateException("the BERs disagree: " + result.number("ber") + " against " + expected);
        }
    }

    static double peakMemoryMib(ProcessHandle process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }
}

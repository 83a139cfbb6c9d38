package org.scmlink.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;

/** One round against the release c128c3c, run in turn with it. */
final class ReleaseRounds {
    private ReleaseRounds() {}

    static void sweeps(Medians figures) throws IOException, InterruptedException {
        compare(figures, "paper", "--uses 1e8");
        compare(figures, "block", Programs.BLOCK + " --uses 2e8");
        compare(figures, "nakagami", "config/nakagami.yaml --uses 5e7");
        compare(figures, "large", "benchmarks/large.yaml --uses 1e7");
    }

    static void links(Medians figures) throws IOException, InterruptedException {
        for (String options : List.of("", Programs.BLOCK)) {
            String run = " run --http-port 0 --duration 20s" + options;
            String name = "link, " + (options.isEmpty() ? "paper" : "block");
            compareSpeeds(figures, name, run);
        }
    }

    static void coldStart(Medians figures) throws IOException, InterruptedException {
        for (String command : List.of("sweep --uses 1e6", "run --http-port 0 --uses 1")) {
            double release = Programs.seconds(Programs.RELEASE + " " + command);
            double own = Programs.seconds("bin/scmlink " + command);
            figures.add(command + ": s", own);
            figures.add(command + " / the release: time", own / release);
        }
    }

    private static void compare(Medians figures, String name, String options) throws IOException, InterruptedException {
        JsonNode release = Programs.result(Programs.RELEASE + " sweep --threads 1 " + options);
        JsonNode own = Programs.sweep("--threads 1 " + options);
        if (!own.path("bit_errors").equals(release.path("bit_errors"))) {
            throw new IllegalStateException(name + " does not count the errors of the release");
        }
        figures.add("sweep, " + name + " / the release", Programs.speed(own) / Programs.speed(release));
    }

    static void widebandSweeps(Medians figures) throws IOException, InterruptedException {
        compareSweeps(figures, "nr", "4e7");
        compareSweeps(figures, "wifi", "1.3e8");
        compareSweeps(figures, "mobile", "1.2e8");
    }

    static void adaptive(Medians figures) throws IOException, InterruptedException {
        compareSweeps(figures, "adaptive", "6e7");
        compareLinks(figures, "adaptive");
        compareSpeeds(figures, "link, 5 MHz", " run --http-port 0 --duration 20s benchmarks/5mhz.yaml");
    }

    private static void compareSweeps(Medians figures, String name, String uses)
            throws IOException, InterruptedException {
        compareSpeeds(figures, "sweep, " + name, " sweep --threads 1 config/" + name + ".yaml --uses " + uses);
    }

    private static void compareLinks(Medians figures, String name) throws IOException, InterruptedException {
        compareSpeeds(figures, "link, " + name, " run --http-port 0 --duration 20s config/" + name + ".yaml");
    }

    static void widebandLinks(Medians figures) throws IOException, InterruptedException {
        compareLinks(figures, "nr");
        compareLinks(figures, "cell");
    }

    private static void compareSpeeds(Medians figures, String name, String command)
            throws IOException, InterruptedException {
        double release = Programs.speed(Programs.result(Programs.RELEASE + command));
        double own = Programs.speed(Programs.result("bin/scmlink" + command));
        figures.add(name + ": M uses/s", own / 1e6);
        figures.add(name + " / the release", own / release);
    }
}

package org.scmlink.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** One round against the release 96b8227, run in turn with it. */
final class ReleaseRounds {
    private ReleaseRounds() {}

    static void sweeps(Medians figures) throws IOException, InterruptedException {
        compare(figures, "paper", "--uses 1e8");
        compare(figures, "block", Programs.BLOCK + " --uses 2e8");
        compare(figures, "nakagami", "config/nakagami.yaml --uses 5e7");
        compare(figures, "large", "benchmarks/large.yaml --uses 1e7");
    }

    private static void compare(Medians figures, String name, String options) throws IOException, InterruptedException {
        JsonNode release = Programs.result(Programs.RELEASE + " sweep --threads 1 " + options);
        JsonNode own = Programs.sweep("--threads 1 " + options);
        if (!own.path("bit_errors").equals(release.path("bit_errors"))) {
            throw new IllegalStateException(name + " does not count the errors of the release");
        }
        figures.add("sweep, " + name + " / the release", Programs.speed(own) / Programs.speed(release));
    }
}

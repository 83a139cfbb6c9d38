package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Named;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.internal.Resources;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Settings;

/** Short simulations, and their comparison with known values. */
public final class Runs {
    public static final String BPSK = "scheme: {type: sm, tx_antennas: 1, modulation: bpsk}\n";

    private Runs() {}

    public static Counts simulate(Settings settings, long uses, Kernel kernel) {
        try (LocalRunner runner = new LocalRunner(2, kernel)) {
            return PointRun.measure(new Job(settings, Method.MONTE_CARLO), StopRule.exactly(uses), runner)
                    .counts();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public static Counts simulate(String scenario, long uses) {
        return simulate(Settings.parse(scenario), uses, Kernel.VECTOR);
    }

    public static double standardError(Counts counts) {
        double blocks = counts.interval().blocks();
        return counts.ber() * Math.sqrt(1 / counts.rawClusters().events(counts.bitErrors()) - 1 / blocks);
    }

    /** Within four standard errors, ours and the expected value's combined. */
    public static void assertBer(Counts counts, double expected, double itsStandardError) {
        assertThat(counts.ber()).isCloseTo(expected, within(4 * Math.hypot(standardError(counts), itsStandardError)));
    }

    public static double q(double x) {
        return Erf.erfc(x / Math.sqrt(2)) / 2;
    }

    /** BPSK with maximal-ratio combining over independent Rayleigh branches. */
    public static double rayleighBer(double snrDb, int branches) {
        double snr = Math.pow(10, snrDb / 10);
        double p = (1 - Math.sqrt(snr / (1 + snr))) / 2;
        double sum = 0;
        double binomial = 1;
        for (int k = 0; k < branches; k++) {
            sum += binomial * Math.pow(1 - p, k);
            binomial *= (branches + k) / (k + 1.0);
        }
        return Math.pow(p, branches) * sum;
    }

    /** The points of a file of answers from an independent double-precision model. */
    public static Stream<Named<JsonNode>> reference(String resource) {
        return Resources.text(Runs.class, resource)
                .lines()
                .map(line -> Json.read(line, JsonNode.class))
                .map(point -> Named.of(point.path("name").asText(), point));
    }

    /** The blocks of so many frames of a link with feedback. */
    public static TransportBlocks blocks(Settings settings, int frames) {
        return result(new Job(settings, Method.MONTE_CARLO), (long) frames * settings.frameUses())
                .blocks();
    }

    /** Runs on the calling thread. */
    public static LinkResult result(Job job, long uses) {
        return LinkResult.of(job.link(), job.simulator(Kernel.VECTOR).run(0, uses), 1, uses, "");
    }
}

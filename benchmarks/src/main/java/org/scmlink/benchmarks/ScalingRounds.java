package org.scmlink.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.link.internal.scenario.Settings;

/** How the cost grows with the uses and with each dimension of a link. */
final class ScalingRounds {
    private static final long WARM_UP_NS = 500_000_000;
    private static final long MEASURE_NS = 200_000_000;

    private ScalingRounds() {}

    static void all(Medians figures) throws IOException, InterruptedException {
        double[] few = secondsAndMemory("2e7");
        double[] many = secondsAndMemory("2e8");
        figures.add("ten times the uses: time", many[0] / few[0]);
        figures.add("ten times the uses: peak memory", many[1] / few[1]);
        double paper = nanosPerUse("seed=1");
        for (String axis : List.of(
                "scheme.tx_antennas=4,16,64",
                "channel.rx_antennas=1,16,64",
                "scheme.spatial_bits=1,5,6",
                "scheme.modulation=bpsk,256qam,8psk,64psk")) {
            Axis parsed = Axis.parse(axis);
            for (String value : parsed.values().stream().map(Axis.Value::text).toList()) {
                figures.add(
                        "cost of a use / paper's, " + parsed.key() + " " + value,
                        nanosPerUse(parsed.key() + "=" + value) / paper);
            }
        }
    }

    private static double[] secondsAndMemory(String uses) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = Programs.start("bin/scmlink sweep --threads 1 --uses " + uses);
        double memory = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            try {
                memory = Math.max(memory, Programs.peakMemoryMib(process.toHandle()));
            } catch (IOException justEnded) {
                break;
            }
        }
        Programs.output(process);
        return new double[] {(System.nanoTime() - start) * 1e-9, memory};
    }

    private static double nanosPerUse(String assignment) {
        Settings settings = Settings.of(Scenario.builtIn().with(assignment));
        Job.Simulator simulator = new Job(settings, Method.MONTE_CARLO).simulator(Kernel.VECTOR);
        double best = Double.POSITIVE_INFINITY;
        // The best of several, so that a late compilation does not count.
        for (long end = System.nanoTime() + 3 * WARM_UP_NS; System.nanoTime() - end < 0; ) {
            long start = System.nanoTime();
            long uses = 0;
            for (;
                    System.nanoTime() - start < MEASURE_NS;
                    uses += settings.layout().frameUses()) {
                simulator.run(uses, uses + settings.layout().frameUses());
            }
            best = Math.min(best, (double) (System.nanoTime() - start) / uses);
        }
        return best;
    }
}

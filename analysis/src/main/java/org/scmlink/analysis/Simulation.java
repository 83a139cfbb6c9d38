package org.scmlink.analysis;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.simulation.CheckedSimulator;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.Settings;

/** Monte-Carlo BER with the link's own signal code. The counts equal those of {@code run} and {@code sweep}. */
public final class Simulation {
    private final LinkResult result;

    private Simulation(LinkResult result) {
        this.result = result;
    }

    /** Simulates so many channel uses on the calling thread. */
    public static Simulation run(Scenario scenario, long uses, Kernel kernel) {
        if (uses < 1) {
            throw new IllegalArgumentException("uses must be at least 1, not " + uses);
        }
        Settings settings = Settings.of(scenario);
        CheckedSimulator simulator = new CheckedSimulator(new Job(settings, Method.MONTE_CARLO), kernel);
        Counts counts = simulator.run(0, uses);
        simulator.checkAgainstTwin(0, uses);
        return new Simulation(LinkResult.of(settings, counts, 0, uses, Kernels.name(kernel)));
    }

    /** The detector's label bits, before any FEC. */
    public long bits() {
        return result.detection().bits();
    }

    public long bitErrors() {
        return result.detection().bitErrors();
    }

    public double ber() {
        return result.detection().ber();
    }

    /** The lower end of the 95 % interval. */
    public double berLow() {
        return result.detection().berLow();
    }

    /** The upper end of the 95 % interval. */
    public double berHigh() {
        return result.detection().berHigh();
    }

    /** The share of uses with any wrong bit. */
    public double ser() {
        return result.ser();
    }

    /** The payload's bits after FEC; empty for a scenario without FEC. */
    public Optional<ErrorRatio> decodedBer() {
        return Optional.ofNullable(result.decoding())
                .map(fec -> new ErrorRatio(
                        fec.decodedBitErrors(), fec.decodedBits(), fec.decodedBerLow(), fec.decodedBerHigh()));
    }

    /** The code words with any wrong bit after FEC; empty for a scenario without FEC. */
    public Optional<ErrorRatio> bler() {
        return Optional.ofNullable(result.decoding())
                .map(fec -> new ErrorRatio(
                        Objects.requireNonNull(fec.codeWordErrors()),
                        Objects.requireNonNull(fec.codeWords()),
                        fec.blerLow(),
                        fec.blerHigh()));
    }

    /** The delivered payload bits for each use; empty for a scenario without HARQ or adaptation. */
    public OptionalDouble goodput() {
        return result.blocks() == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(result.blocks().goodputBitsPerUse());
    }
}

package org.scmlink.analysis;

import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.sweep.LinkSimulator;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.scenario.Settings;

/** Monte-Carlo BER with the link's own signal code. The counts equal those of {@code run} and {@code sweep}. */
public final class Simulation {
    private final Counts counts;

    private Simulation(Counts counts) {
        this.counts = counts;
    }

    /** Simulates so many channel uses on the calling thread. */
    public static Simulation run(Scenario scenario, long uses, Kernel kernel) {
        if (uses < 1) {
            throw new IllegalArgumentException("uses must be at least 1, not " + uses);
        }
        return new Simulation(new LinkSimulator(Settings.of(scenario), kernel).run(0, uses));
    }

    /** The detector's label bits, before any FEC. */
    public long bits() {
        return counts.bits();
    }

    public long bitErrors() {
        return counts.bitErrors();
    }

    public double ber() {
        return counts.ber();
    }

    /** The lower end of the 95 % interval. */
    public double berLow() {
        return counts.interval().low();
    }

    /** The upper end of the 95 % interval. */
    public double berHigh() {
        return counts.interval().high();
    }
}

package org.scmlink.analysis;

import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.link.internal.scenario.Settings;

/**
 * What theory says of a scenario, as {@code analyze} prints it. The capacities assume a known channel, so with CSI error
 * they are NaN.
 */
public final class Analysis {
    private final Theory.Result result;

    private Analysis(Theory.Result result) {
        this.result = result;
    }

    /**
     * Analyses a scenario on the calling thread.
     *
     * @param samples the Monte-Carlo samples for the capacity
     * @throws org.scmlink.InputException with the reason, if the theory does not cover the scenario
     */
    public static Analysis of(Scenario scenario, long samples, Kernel kernel) {
        if (samples < 1) {
            throw new IllegalArgumentException("samples must be at least 1, not " + samples);
        }
        Theory.requireCovered(Settings.of(scenario), "the scenario");
        return new Analysis(Theory.analyze(Settings.of(scenario), samples, kernel));
    }

    /** The union bound of the BER of ML detection. */
    public double berUnion() {
        return result.berUnion();
    }

    /** Whether {@link #berUnion} and {@link #capacityLowerBound} are true bounds, and not estimates. */
    public boolean isBound() {
        return result.berUnionKind().equals(Theory.BOUND);
    }

    /** The mutual information of equally likely labels, in bits a use. */
    public double capacity() {
        return result.capacity();
    }

    public double capacityStandardError() {
        return result.capacityStandardError();
    }

    /** A closed form that is close to the capacity, but no bound. */
    public double capacityApproximation() {
        return result.capacityApproximation();
    }

    public double capacityLowerBound() {
        return result.capacityLowerBound();
    }
}

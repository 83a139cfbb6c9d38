package org.scmlink;

/**
 * A detector of your own. List the class in {@code META-INF/services/org.scmlink.DetectorPlugin}, pass its jar with
 * {@code --plugin} or put it on the class path, and set {@code receiver.detector} to its name.
 */
public interface DetectorPlugin {
    /** The value of {@code receiver.detector}: letters, digits and hyphens, in any case. */
    String name();

    /**
     * Makes a detector for one thread. It is called again after every change of settings.
     *
     * @throws InputException with the reason, if the detector does not suit the scenario
     */
    Decider create(Scenario scenario);

    /**
     * Whether its deciders take labels that span several uses. Such a label is then the {@link Scenario#usesPerLabel} indices from
     * {@code use} on, in both blocks. Without this, those schemes are refused.
     */
    default boolean spansUses() {
        return false;
    }

    /** Decides single uses. A decision must depend on its use alone, as uses come in any order and may be repeated. */
    @FunctionalInterface
    interface Decider {
        /**
         * Returns the label of one use, which is an index into {@link Scenario#alphabet}.
         *
         * @param received N streams
         * @param csi the estimate of H at each use, times any precoder, with entry (n, m) as stream {@code m · N + n}
         * @param use the index into both blocks
         */
        int decide(SampleBlock received, SampleBlock csi, int use);
    }

    /** A decider that also gives soft output. Without it, FEC decodes from the hard decisions. */
    interface SoftDecider extends Decider {
        /** Writes {@code ln P(0)/P(1)} for each bit of the use's label, most significant first. */
        void llrs(SampleBlock received, SampleBlock csi, int use, float[] llrs);
    }
}

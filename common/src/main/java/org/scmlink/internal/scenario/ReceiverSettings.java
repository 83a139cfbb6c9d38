package org.scmlink.internal.scenario;

/** The receiver of a scenario. {@code candidates} is T for the suboptimal detector, and 0 for ML. */
public record ReceiverSettings(int candidates, CsiMode csi) {
    public boolean isSuboptimal() {
        return candidates > 0;
    }
}

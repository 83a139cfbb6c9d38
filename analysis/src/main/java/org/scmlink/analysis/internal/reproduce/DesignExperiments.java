package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.List;

/** The project's own result: searched codebooks against the default cosets, and their price. */
final class DesignExperiments {
    private static final String FILES = "paper/scm-7-3 designed-7-3 paper/scm-8-4 designed-8-4";
    private static final String OWN =
            "Not in the paper. The designed codebooks come from codebook design, for the Rician channel at BER 1e-4.";
    private static final List<String> SIZES = List.of("(7,3)", "(8,4)");

    private DesignExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        List<Curve> rician = lab.sweep(new Lab.Experiment(
                "designed-rician",
                "Our result: designed codebooks in line of sight",
                OWN,
                FILES,
                "",
                "channel.snr_db=10:2:42"));
        for (int size = 0; size < SIZES.size(); size++) {
            lab.claimLead(
                    "Our result: a searched " + SIZES.get(size) + " codebook beats the default coset in line of sight",
                    rician.get(2 * size + 1),
                    List.of(rician.get(2 * size)),
                    1e-4);
        }
        List<Curve> rayleigh = lab.sweep(new Lab.Experiment(
                "designed-rayleigh",
                "Our result: the price in uncorrelated Rayleigh fading",
                OWN,
                FILES,
                "channel.fading=rayleigh channel.rx_correlation=0 channel.tx_correlation=0",
                "channel.snr_db=10:2:42"));
        for (int size = 0; size < SIZES.size(); size++) {
            lab.claimLead(
                    "Our result: in Rayleigh fading the default " + SIZES.get(size) + " coset beats that codebook",
                    rayleigh.get(2 * size),
                    List.of(rayleigh.get(2 * size + 1)),
                    1e-4);
        }
    }
}

package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.scmlink.analysis.internal.reproduce.Claim.Verdict;
import org.scmlink.analysis.internal.reproduce.Lab.Experiment;

/** The project's own result: searched codebooks against the default cosets, and their price. */
final class DesignExperiments {
    private static final String FILES = "paper/scm-7-3 designed-7-3 paper/scm-8-4 designed-8-4";
    private static final String OWN =
            "Not in the paper. The designed codebooks come from codebook design, for the Rician channel at BER 1e-4.";

    private DesignExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        double[] gains = gains(lab.sweep(new Experiment(
                "designed-rician",
                "Our result: designed codebooks in line of sight",
                OWN,
                FILES,
                "",
                "channel.snr_db=10:2:42")));
        lab.claim(
                "Our result: a searched codebook beats the default coset in line of sight",
                "gain at BER 1e-4 is positive",
                Claim.list("%.1f", gains) + " dB for (7,3), (8,4)",
                Verdict.ofEach(gain -> gain > 0, gains));
        double[] losses = Arrays.stream(gains(lab.sweep(new Experiment(
                        "designed-rayleigh",
                        "Our result: the price in uncorrelated Rayleigh fading",
                        OWN,
                        FILES,
                        "channel.fading=rayleigh channel.rx_correlation=0 channel.tx_correlation=0",
                        "channel.snr_db=10:2:42"))))
                .map(gain -> -gain)
                .toArray();
        lab.claim(
                "Our result: that codebook is worse in Rayleigh fading",
                "loss at BER 1e-4 is positive",
                Claim.list("%.1f", losses) + " dB for (7,3), (8,4)",
                Verdict.ofEach(loss -> loss > 0, losses));
    }

    private static double[] gains(List<Curve> curves) {
        return new double[] {
            curves.get(1).gainOver(curves.get(0), 1e-4), curves.get(3).gainOver(curves.get(2), 1e-4)
        };
    }
}

package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import org.scmlink.analysis.internal.reproduce.Claim.Verdict;
import org.scmlink.analysis.internal.reproduce.Lab.Experiment;

/** The paper's Observations 4 and 5: the union bound, the error floors and the suboptimal detector. */
final class TheoryExperiments {
    private static final String VARIANCES =
            "channel.csi_error_variance=0.001,0.002,0.004,0.005,0.01 channel.snr_db=0:5:60";
    private static final String NEAR = "within a factor of 1.25";
    private static final double NEAR_FACTOR = 1.25;

    private TheoryExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        String correlations = " channel.tx_correlation=0.2,0.6 channel.snr_db=0:3:33";
        String assumed = "The paper gives no parameters: N = 2, ρ = 0.3 and the values in the legend are assumed.";
        tightness(
                lab,
                "Rician",
                new Experiment(
                        "bound-rician",
                        "Union bound against simulation, Rician fading",
                        assumed,
                        "paper/bound",
                        "",
                        "channel.k_factor=2,7" + correlations));
        tightness(
                lab,
                "Nakagami",
                new Experiment(
                        "bound-nakagami",
                        "Union estimate against simulation, Nakagami fading",
                        assumed,
                        "paper/bound",
                        "channel.fading=nakagami",
                        "channel.m=2,4" + correlations));

        List<Curve> rician = floors(
                lab,
                "Rician",
                new Experiment(
                        "floor-rician",
                        "Error floors from imperfect CSI, Rician fading",
                        "The estimate is Ĥ = H + E.",
                        "error-floor",
                        "",
                        VARIANCES));
        double[] floors = {rician.get(3).berAt(60), rician.get(4).berAt(60)};
        lab.claim(
                "SCM(7,4) has floors of 0.005 and 0.015 at CSI error variances 0.005 and 0.01",
                NEAR,
                Claim.list("%.4f", floors),
                Verdict.ofEach(TheoryExperiments::isNear, floors[0] / 0.005, floors[1] / 0.015));
        floors(
                lab,
                "Nakagami",
                new Experiment(
                        "floor-nakagami",
                        "Error floors from imperfect CSI, Nakagami fading",
                        "The estimate is Ĥ = H + E.",
                        "error-floor",
                        "channel.fading=nakagami channel.m=3 channel.rx_antennas=3 channel.rx_correlation=0.2 channel.tx_correlation=0.2",
                        VARIANCES));

        List<Curve> detectors = lab.sweep(new Experiment(
                "suboptimal",
                "The suboptimal detector against ML",
                "No correlation is assumed. With 8 candidates the detector is ML.",
                "paper/suboptimal",
                "",
                "channel.csi_error_variance=0,0.01 receiver.candidates=1,2,3,8 channel.snr_db=0:3:30"));
        double[] ratios = DoubleStream.concat(
                        detectors.get(2).ratiosTo(detectors.get(3)),
                        detectors.get(6).ratiosTo(detectors.get(7)))
                .toArray();
        lab.claim(
                "Three candidates come near ML",
                "at every SNR with 100 errors or more, " + NEAR,
                Claim.span("%.2f", ratios) + " times ML's BER, with perfect and imperfect CSI",
                Verdict.ofEach(TheoryExperiments::isNear, ratios));
    }

    private static boolean isNear(double ratio) {
        return ratio <= NEAR_FACTOR && ratio >= 1 / NEAR_FACTOR;
    }

    private static void tightness(Lab lab, String fading, Experiment experiment)
            throws IOException, InterruptedException {
        double[] ratios = lab.sweep(experiment).stream()
                .flatMapToDouble(curve -> curve.unionRatiosFrom(20))
                .toArray();
        lab.claim(
                "The union bound is tight above 20 dB in " + fading + " fading",
                "at every SNR above 20 dB with 100 errors or more, " + NEAR,
                Claim.span("%.2f", ratios) + " times the simulated BER",
                Verdict.ofEach(TheoryExperiments::isNear, ratios));
    }

    private static List<Curve> floors(Lab lab, String fading, Experiment experiment)
            throws IOException, InterruptedException {
        List<Curve> curves = lab.sweep(experiment);
        double[] ratios = curves.stream()
                .flatMapToDouble(curve -> curve.unionRatiosFrom(60))
                .toArray();
        lab.claim(
                "The union formula gives the error floors in " + fading + " fading",
                "at 60 dB, " + NEAR,
                Claim.list("%.2f", ratios) + " times the simulated floor",
                Verdict.ofEach(TheoryExperiments::isNear, ratios));
        return curves;
    }
}

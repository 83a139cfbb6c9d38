package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.List;

/** The project's own comparison: SCM against the other schemes of its rate, down to error ratios that show the diversity order. */
final class RivalExperiments {
    private static final List<String> RIVALS =
            List.of("SM on 8 antennas", "GSM(7, W = 2)", "QSM on 4 antennas", "V-BLAST on 7 antennas");

    private RivalExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        List<Curve> curves = lab.sweepRare(new Lab.Experiment(
                "rivals",
                "Our result: SCM against its rivals at 7 bit per use, down to 1e-12",
                "Not in the paper. Every scheme has ML detection and the channel of SCM(7,3), with N = 2. SM needs an eighth antenna for this rate.",
                "paper/scm-7-3 designed-7-3 paper/sm-8 paper/gsm-7-w2 paper/qsm-4 paper/vblast-7",
                "",
                "channel.snr_db=12:6:84"));
        for (int rival = 0; rival < RIVALS.size(); rival++) {
            lab.claimLead(
                    "Our result: the default SCM(7,3) beats " + RIVALS.get(rival),
                    curves.get(0),
                    List.of(curves.get(2 + rival)),
                    1e-4);
        }
        lab.claimLead(
                "Our result: the designed SCM(7,3) beats all four",
                curves.get(1),
                curves.subList(2, curves.size()),
                1e-4);
        double[] orders = curves.stream()
                .mapToDouble(curve -> 20 / (curve.crossing(1e-12) - curve.crossing(1e-10)))
                .toArray();
        lab.claim(
                "Our result: no scheme has more diversity than its two receive antennas give",
                "from BER 1e-10 to 1e-12, every curve falls by 1.9 to 2.1 decades in 10 dB",
                Claim.span("%.2f", orders) + " decades",
                Claim.Verdict.ofEach(order -> Math.abs(order - 2) <= 0.1, orders));
    }
}

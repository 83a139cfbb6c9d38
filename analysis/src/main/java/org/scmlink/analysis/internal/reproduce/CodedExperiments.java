package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.scmlink.analysis.internal.sweep.Target;

/** The project's own question: whether SCM's gain survives a strong code. */
final class CodedExperiments {
    private static final double BLER = 1e-2;
    private static final List<String> OWN = List.of("default", "designed");
    private static final List<String> RIVALS = List.of("SM on 8 antennas", "GSM(7, W = 2)");

    private CodedExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        List<Curve> curves = lab.sweepCoded(new Lab.Experiment(
                "coded",
                "Our result: SCM against SM and GSM with LDPC, at 3.5 information bits per use",
                "Not in the paper. Every scheme carries 7 bits a use through the channel of SCM(7,3), under the 5G LDPC code of rate 1/2. With --target-bler 1e-2 in place of --vary and the limits, the command gives the SNRs of the claims.",
                "paper/scm-7-3 designed-7-3 paper/sm-8 paper/gsm-7-w2",
                "link.fec=ldpc link.info_bits=1050",
                "channel.snr_db=-2:0.5:20"));
        List<Target.Answer> needs = new ArrayList<>();
        for (Curve curve : curves) {
            needs.add(lab.snrForBler(curve.points().get(0).job().settings(), BLER));
        }
        for (int own = 0; own < OWN.size(); own++) {
            for (int rival = 0; rival < RIVALS.size(); rival++) {
                Target.Answer scm = needs.get(own);
                Target.Answer other = needs.get(OWN.size() + rival);
                lab.claim(
                        "Our result: with LDPC, the " + OWN.get(own) + " SCM(7,3) beats " + RIVALS.get(rival),
                        "its interval for the SNR at BLER 1e-2 lies below the rival's",
                        Claim.list("%.1f", scm.snrDb()) + " against " + Claim.list("%.1f", other.snrDb()) + " dB",
                        Claim.Verdict.ofBelow(scm.low(), scm.high(), other.low(), other.high()));
            }
        }
    }
}

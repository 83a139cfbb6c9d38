package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.scmlink.analysis.internal.reproduce.Claim.Verdict;
import org.scmlink.analysis.internal.reproduce.Lab.Experiment;
import org.scmlink.analysis.internal.sweep.Analyzed;
import org.scmlink.analysis.internal.sweep.ErrorMeasure;

/** The paper's Observations 1 to 3: SCM against GSM at the same rate. */
final class GsmExperiments {
    private static final String SEVEN = "paper/scm-7-3 paper/scm-7-4 paper/gsm-7-w2 paper/gsm-7-w3";
    private static final String EIGHT = "paper/scm-8-4 paper/gsm-8-w2 paper/gsm-8-w3 paper/gsm-8-w4";
    private static final String NINE = "paper/scm-9-4 paper/gsm-9-w2 paper/gsm-9-w3 paper/gsm-9-w4";
    private static final String NAKAGAMI =
            "channel.fading=nakagami channel.m=3 channel.rx_correlation=0.2 channel.tx_correlation=0.2";
    private static final String CODEBOOKS =
            "The paper lists no codebooks: SCM uses the default coset and GSM the first patterns in lexicographic order, with QAM filling the rate.";
    private static final String TWO_ANTENNAS = CODEBOOKS + " N = 2 is assumed.";
    private static final String SNR = "channel.snr_db=10:2:44";

    private GsmExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        ber(lab);
        capacity(lab, "rician", "Rician", "");
        capacity(lab, "nakagami", "Nakagami", NAKAGAMI);
        channels(lab);
    }

    private static void ber(Lab lab) throws IOException, InterruptedException {
        List<Curve> seven = lab.sweep(new Experiment(
                "rician-7", "SCM against GSM at 7 bit per use, Rician fading", TWO_ANTENNAS, SEVEN, "", SNR));
        double[] gains = seven.get(0).gainsOver(seven.subList(2, 4), 1e-4);
        lab.claim(
                "SCM(7,3) gains 2.5 dB on GSM at BER 1e-4",
                "gain of at least 2.0 dB on each W",
                Claim.list("%.1f", gains) + " dB on W = 2, 3",
                Verdict.ofEach(gain -> gain >= 2, gains));
        lab.claimLead("SCM(7,4) beats GSM", seven.get(1), seven.subList(2, 4), 1e-4);

        List<Curve> eight = lab.sweep(new Experiment(
                "rician-8",
                "SCM against GSM at 8 bit per use, Rician fading",
                TWO_ANTENNAS + " The paper's text says SCM(7,4) for SCM(8,4).",
                EIGHT,
                "",
                SNR));
        gains = eight.get(0).gainsOver(eight.subList(1, 4), 1e-2);
        lab.claim(
                "SCM(8,4) gains 4 dB on GSM at BER 1e-2",
                "gain of at least 3.5 dB on each W",
                Claim.list("%.1f", gains) + " dB on W = 2, 3, 4",
                Verdict.ofEach(gain -> gain >= 3.5, gains));

        seven = lab.sweep(new Experiment(
                "nakagami-7", "SCM against GSM at 7 bit per use, Nakagami fading", TWO_ANTENNAS, SEVEN, NAKAGAMI, SNR));
        lab.claimLead("SCM(7,3) also beats GSM in Nakagami fading", seven.get(0), seven.subList(2, 4), 1e-4);
        eight = lab.sweep(new Experiment(
                "nakagami-8", "SCM against GSM at 8 bit per use, Nakagami fading", TWO_ANTENNAS, EIGHT, NAKAGAMI, SNR));
        lab.claimLead("SCM(8,4) also beats GSM in Nakagami fading", eight.get(0), eight.subList(1, 4), 1e-2);
    }

    private static void capacity(Lab lab, String name, String fading, String set) throws IOException {
        List<List<Analyzed>> curves = lab.capacity(new Experiment(
                "capacity-" + name,
                "Capacity of SCM(8,4) and GSM, " + fading + " fading",
                CODEBOOKS,
                EIGHT,
                (set + " channel.rx_antennas=1").strip(),
                "channel.snr_db=-10:5:50"));
        lab.claimCapacity(
                "SCM(8,4) has a higher capacity than GSM in " + fading + " fading",
                curves.get(0),
                curves.subList(1, 4));
        List<Analyzed> all = curves.stream().flatMap(List::stream).toList();
        ToDoubleFunction<Analyzed> excess =
                at -> at.result().capacityApproximation() - at.result().capacity();
        long above = all.stream()
                .filter(at -> excess.applyAsDouble(at)
                        > Math.max(0.01, 4 * at.result().capacityStandardError()))
                .count();
        lab.claim(
                "Lemma 2 is a lower bound on the capacity in " + fading + " fading",
                "never above it by four standard errors and 0.01 bit",
                "above it at " + above + " of " + all.size() + " points, by up to "
                        + Claim.list(
                                "%.2f", all.stream().mapToDouble(excess).max().orElseThrow()) + " bit",
                Verdict.of(above == 0));
        double gap = all.stream()
                .filter(at -> at.point().x() > 25)
                .mapToDouble(excess)
                .map(Math::abs)
                .max()
                .orElseThrow();
        lab.claim(
                "Lemma 2 is tight above 25 dB in " + fading + " fading",
                "within 0.4 bit, or 5 % of the rate",
                "within " + Claim.list("%.2f", gap) + " bit",
                Verdict.of(gap <= 0.4));
    }

    private static void channels(Lab lab) throws IOException, InterruptedException {
        everywhere(
                lab,
                "K from 0 to 10",
                new Experiment(
                        "against-k", "BER against the Rician factor", CODEBOOKS, NINE, "", "channel.k_factor=0:1:10"));
        everywhere(
                lab,
                "m from 2 to 8",
                new Experiment(
                        "against-m",
                        "BER against the Nakagami parameter",
                        CODEBOOKS,
                        NINE,
                        NAKAGAMI,
                        "channel.m=2:1:8"));
        String other = CODEBOOKS + " The other correlation is assumed to be 0.5.";
        everywhere(
                lab,
                "τ from 0 to 0.9",
                new Experiment(
                        "against-tau",
                        "BER against the transmit correlation",
                        other,
                        NINE,
                        "channel.k_factor=6",
                        "channel.tx_correlation=0:0.1:0.9"));
        everywhere(
                lab,
                "ρ from 0 to 0.9",
                new Experiment(
                        "against-rho",
                        "BER against the receive correlation",
                        other,
                        NINE,
                        "",
                        "channel.rx_correlation=0:0.1:0.9"));
    }

    private static void everywhere(Lab lab, String range, Experiment experiment)
            throws IOException, InterruptedException {
        List<Curve> curves = lab.sweep(experiment);
        List<Curve> rivals = curves.subList(1, curves.size());
        Standing standing = curves.get(0).against(rivals);
        lab.claim(
                "SCM(9,4) beats GSM for every " + range,
                "its 95 % interval lies below that of the best GSM",
                standing.toString(),
                standing.everywhere());

        List<ErrorMeasure.Reading> advantages = curves.get(0).points().stream()
                .map(at -> {
                    ErrorMeasure.Reading rival = Curve.best(rivals, at.x()).orElseThrow();
                    return new ErrorMeasure.Reading(
                            rival.ratio() / at.reading().ratio(),
                            rival.low() / at.reading().high(),
                            rival.high() / at.reading().low());
                })
                .toList();
        // Every point against every later one, so that a fall anywhere shows.
        List<Verdict> rises = IntStream.range(0, advantages.size())
                .boxed()
                .flatMap(index -> advantages.stream()
                        .skip(index + 1L)
                        .map(later -> Verdict.ofBelow(
                                advantages.get(index).low(),
                                advantages.get(index).high(),
                                later.low(),
                                later.high())))
                .filter(rise -> rise != Verdict.UNDECIDED)
                .toList();
        lab.claim(
                "Its advantage grows with " + range,
                "the best GSM's BER over SCM's rises between some two points and falls between none, beyond the intervals",
                "a factor of " + Claim.list("%.2f", advantages.get(0).ratio()) + " at the start and "
                        + Claim.list(
                                "%.2f", advantages.get(advantages.size() - 1).ratio()) + " at the end",
                Verdict.ofAll(rises));
    }
}

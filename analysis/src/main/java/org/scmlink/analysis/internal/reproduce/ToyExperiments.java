package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.scmlink.analysis.internal.figure.Figure;
import org.scmlink.analysis.internal.figure.Series;
import org.scmlink.analysis.internal.reproduce.Claim.Verdict;
import org.scmlink.analysis.internal.reproduce.Lab.Experiment;
import org.scmlink.analysis.internal.sweep.Analyzed;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;

/** The paper's motivation and its two toy examples. */
final class ToyExperiments {
    private static final String TOY_CHANNEL = "The paper gives no K and no correlation: K = 5 and none are assumed.";
    private static final int LEAST_CASES = 50;

    private ToyExperiments() {}

    static void run(Lab lab) throws IOException, InterruptedException {
        antennaDetection(lab);
        String againstSm = "toy-sm toy-distance-3 toy-distance-4";
        List<Curve> sm = lab.sweep(new Experiment(
                "toy-sm-ber",
                "Toy example: SCM against SM, BER",
                TOY_CHANNEL + " 8QAM is rectangular.",
                againstSm,
                "",
                "channel.snr_db=0:2:30"));
        lab.claimLead("With four antennas SCM beats SM", sm.get(1), List.of(sm.get(0)), 1e-3);
        lab.claimLead(
                "The codebook of Hamming distance 4 beats that of distance 3", sm.get(2), List.of(sm.get(1)), 1e-3);

        List<List<Analyzed>> smCapacity = lab.capacity(new Experiment(
                "toy-sm-capacity",
                "Toy example: SCM against SM, capacity",
                TOY_CHANNEL,
                againstSm,
                "",
                "channel.snr_db=-10:5:30"));
        lab.claimCapacity(
                "With four antennas and distance 3, SCM has a higher capacity than SM",
                smCapacity.get(1),
                smCapacity.subList(0, 1));
        lab.claimCapacity(
                "With four antennas and distance 4, SCM has a higher capacity than SM",
                smCapacity.get(2),
                smCapacity.subList(0, 1));

        String againstGsm = "toy-gsm toy-scm-3-1";
        List<Curve> gsm = lab.sweep(new Experiment(
                "toy-gsm-ber",
                "Toy example: SCM against GSM, BER",
                TOY_CHANNEL,
                againstGsm,
                "",
                "channel.snr_db=0:2:30"));
        lab.claimLead("With three antennas SCM beats GSM", gsm.get(1), List.of(gsm.get(0)), 1e-3);

        List<List<Analyzed>> gsmCapacity = lab.capacity(new Experiment(
                "toy-gsm-capacity",
                "Toy example: SCM against GSM, capacity",
                TOY_CHANNEL,
                againstGsm,
                "",
                "channel.snr_db=-10:5:30"));
        lab.claimCapacity(
                "With three antennas SCM has a higher capacity than GSM",
                gsmCapacity.get(1),
                gsmCapacity.subList(0, 1));
    }

    private static void antennaDetection(Lab lab) throws IOException, InterruptedException {
        List<Curve> curves = lab.sweep(
                new Experiment(
                        "antenna-detection",
                        "Symbol errors given the right and a wrong antenna",
                        "N = 1, 2 and 4 are assumed. Uses are split by whether the joint ML decision had the right antenna; a point needs "
                                + LEAST_CASES
                                + " such uses. The command prints the BER; the split counts are in its checkpoint.",
                        "paper/sm-2",
                        "",
                        "channel.rx_antennas=1,2,4 channel.snr_db=0:2:20"),
                ToyExperiments::drawSymbolErrors);
        double[] ratios = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(at ->
                        symbolErrors(at, true).y() / symbolErrors(at, false).y())
                .filter(Double::isFinite)
                .toArray();
        lab.claim(
                "A wrong antenna makes a wrong symbol more likely",
                "at every point the symbol error rate is higher given a wrong antenna",
                "at least " + Claim.list("%.1f", Arrays.stream(ratios).min().orElse(Double.NaN)) + " times as likely",
                Verdict.ofEach(ratio -> ratio > 1, ratios));
        double[] shares = curves.stream()
                .skip(1)
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(at -> symbolErrors(at, true).high()
                        / curves.get(0)
                                .at(at.x())
                                .map(alone -> symbolErrors(alone, true).low())
                                .orElse(Double.NaN))
                .filter(Double::isFinite)
                .toArray();
        double[] rates = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(at -> symbolErrors(at, true).y())
                .toArray();
        lab.claim(
                "Given a wrong antenna, more receive antennas do not help the symbol",
                "at no SNR is the rate with N = 2 or 4 below 0.9 of that with N = 1, beyond the intervals",
                "a symbol error rate of " + Claim.span("%.2f", rates),
                Verdict.ofEach(share -> share >= 0.9, shares));
    }

    private static Figure drawSymbolErrors(List<Curve> curves, Figure usual) {
        List<String> names = usual.series().stream()
                .map(Series::name)
                .filter(name -> !name.isEmpty())
                .toList();
        List<Series> series = new ArrayList<>();
        for (int index = 0; index < curves.size(); index++) {
            List<Curve.At> curve = curves.get(index).points();
            series.add(new Series(
                    names.get(index),
                    index,
                    Series.Style.MEASURED,
                    curve.stream().map(at -> symbolErrors(at, false)).toList()));
            series.add(new Series(
                    "",
                    index,
                    Series.Style.WRONG_PATTERN,
                    curve.stream().map(at -> symbolErrors(at, true)).toList()));
        }
        return new Figure("", usual.x(), Figure.Ruler.of("Symbol error rate", true), series, usual.caption());
    }

    /** Uses are independent here, so the interval is Clopper and Pearson's. */
    private static Series.Sample symbolErrors(Curve.At at, boolean wrongAntenna) {
        Counts counts = at.counts();
        long wrong = counts.get(Count.WRONG_PATTERNS);
        double cases = wrongAntenna ? wrong : counts.get(Count.DECISIONS) - wrong;
        double errors =
                counts.get(wrongAntenna ? Count.WRONG_SYMBOLS_ON_WRONG_PATTERN : Count.WRONG_SYMBOLS_ON_RIGHT_PATTERN);
        if (cases < LEAST_CASES) {
            return Series.Sample.exact(at.x(), Double.NaN);
        }
        double low = errors == 0
                ? 0
                : new BetaDistribution(null, errors, cases - errors + 1, 1e-14).inverseCumulativeProbability(0.025);
        double high = errors == cases
                ? 1
                : new BetaDistribution(null, errors + 1, cases - errors, 1e-14).inverseCumulativeProbability(0.975);
        return new Series.Sample(at.x(), errors / cases, low, high);
    }
}

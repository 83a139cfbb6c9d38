package org.scmlink.analysis.internal.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.scmlink.analysis.internal.output.Figure;
import org.scmlink.analysis.internal.output.Figures;
import org.scmlink.analysis.internal.output.Series;
import org.scmlink.analysis.internal.reproduce.Claim.Verdict;
import org.scmlink.analysis.internal.reproduce.Lab.Experiment;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.theory.Analysis;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;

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
        double[] gains = {sm.get(1).gainOver(sm.get(0), 1e-3), sm.get(2).gainOver(sm.get(0), 1e-3)};
        lab.claim(
                "With four antennas SCM beats SM, and more so at the larger Hamming distance",
                "gain at BER 1e-3 is positive and grows from distance 3 to 4",
                Claim.list("%.1f", gains) + " dB",
                Verdict.ofEach(gain -> gain > 0, gains[0], gains[1] - gains[0]));
        List<List<Analysis>> smCapacity = lab.capacity(new Experiment(
                "toy-sm-capacity",
                "Toy example: SCM against SM, capacity",
                TOY_CHANNEL,
                againstSm,
                "",
                "channel.snr_db=-10:5:30"));
        double[] bits = capacitiesAt(smCapacity, 10);
        lab.claim(
                "With four antennas SCM has a higher capacity than SM",
                "at 10 dB, both codebooks lie above SM",
                Claim.list("%.2f", bits[1], bits[2]) + " against " + Claim.list("%.2f", bits[0]) + " bit",
                Verdict.ofEach(capacity -> capacity > bits[0], bits[1], bits[2]));

        String againstGsm = "toy-gsm toy-scm-3-1";
        List<Curve> gsm = lab.sweep(new Experiment(
                "toy-gsm-ber",
                "Toy example: SCM against GSM, BER",
                TOY_CHANNEL,
                againstGsm,
                "",
                "channel.snr_db=0:2:30"));
        double gain = gsm.get(1).gainOver(gsm.get(0), 1e-3);
        lab.claim(
                "With three antennas SCM beats GSM",
                "gain at BER 1e-3 is positive",
                Claim.list("%.1f", gain) + " dB",
                Verdict.ofEach(value -> value > 0, gain));
        double[] gsmBits = capacitiesAt(
                lab.capacity(new Experiment(
                        "toy-gsm-capacity",
                        "Toy example: SCM against GSM, capacity",
                        TOY_CHANNEL,
                        againstGsm,
                        "",
                        "channel.snr_db=-10:5:30")),
                10);
        lab.claim(
                "With three antennas SCM has a higher capacity than GSM",
                "at 10 dB",
                Claim.list("%.2f", gsmBits[1]) + " against " + Claim.list("%.2f", gsmBits[0]) + " bit",
                Verdict.of(gsmBits[1] > gsmBits[0]));
    }

    static double[] capacitiesAt(List<List<Analysis>> curves, double snrDb) {
        return curves.stream()
                .flatMap(List::stream)
                .filter(at -> at.point().x() == snrDb)
                .mapToDouble(at -> at.row().number("capacity"))
                .toArray();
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
        double[] rates = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .filter(at -> at.point().x() == 4)
                .mapToDouble(at -> symbolErrors(at, true).y())
                .toArray();
        lab.claim(
                "Given a wrong antenna, more receive antennas do not help the symbol",
                "at 4 dB the rate with N = 2 and 4 is at least 0.9 of that with N = 1",
                Claim.list("%.2f", rates) + " for N = 1, 2, 4",
                Verdict.ofEach(rate -> rate >= 0.9 * rates[0], rates[1], rates[2]));
    }

    private static Figure drawSymbolErrors(Grid grid, List<List<Measurement>> curves) {
        List<Series> series = new ArrayList<>();
        for (int index = 0; index < curves.size(); index++) {
            List<Measurement> curve = curves.get(index);
            series.add(new Series(
                    curve.get(0).point().curve(),
                    index,
                    Series.Style.MEASURED,
                    curve.stream().map(at -> symbolErrors(at, false)).toList()));
            series.add(new Series(
                    "",
                    index,
                    Series.Style.WRONG_PATTERN,
                    curve.stream().map(at -> symbolErrors(at, true)).toList()));
        }
        return Figures.figure(grid, "Symbol error rate", true, series);
    }

    /** Uses are independent here, so the interval is Clopper and Pearson's. */
    private static Series.Sample symbolErrors(Measurement at, boolean wrongAntenna) {
        Counts counts = at.counts();
        long wrong = counts.get(Count.WRONG_PATTERNS);
        double cases = wrongAntenna ? wrong : counts.get(Count.DECISIONS) - wrong;
        double errors =
                counts.get(wrongAntenna ? Count.WRONG_SYMBOLS_ON_WRONG_PATTERN : Count.WRONG_SYMBOLS_ON_RIGHT_PATTERN);
        if (cases < LEAST_CASES) {
            return Series.Sample.exact(at.point().x(), Double.NaN);
        }
        double low = errors == 0
                ? 0
                : new BetaDistribution(null, errors, cases - errors + 1, 1e-14).inverseCumulativeProbability(0.025);
        double high = errors == cases
                ? 1
                : new BetaDistribution(null, errors + 1, cases - errors, 1e-14).inverseCumulativeProbability(0.975);
        return new Series.Sample(at.point().x(), errors / cases, low, high);
    }
}

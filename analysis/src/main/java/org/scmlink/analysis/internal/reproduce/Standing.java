package org.scmlink.analysis.internal.reproduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.scmlink.analysis.internal.sweep.Analyzed;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.text.Numbers;

/** The outcome of one comparison at every point of a range. */
final class Standing {
    static final String TEST =
            "at every SNR of the figure; it must lead somewhere and trail nowhere, beyond the intervals";

    private final Map<Claim.Verdict, String> words;
    private final NavigableMap<Double, Claim.Verdict> outcomes = new TreeMap<>();

    Standing(String ahead, String behind) {
        words = Map.of(Claim.Verdict.HOLDS, ahead, Claim.Verdict.FAILS, behind, Claim.Verdict.UNDECIDED, "level");
    }

    /** Where the first curve's capacity lies above, or below, that of the best of the others. */
    static Standing ofCapacity(List<Analyzed> own, List<List<Analyzed>> rivals) {
        Standing standing = new Standing("higher", "lower");
        for (int index = 0; index < own.size(); index++) {
            int at = index;
            Theory.Result mine = own.get(at).result();
            Theory.Result best = rivals.stream()
                    .map(curve -> curve.get(at).result())
                    .max(Comparator.comparingDouble(Theory.Result::capacity))
                    .orElseThrow();
            double margin = Math.max(1e-3, 1.96 * (mine.capacityStandardError() + best.capacityStandardError()));
            standing.add(
                    own.get(at).point().x(),
                    Claim.Verdict.ofBelow(
                            best.capacity(), best.capacity() + margin, mine.capacity(), mine.capacity() + margin));
        }
        return standing;
    }

    void add(double x, Claim.Verdict outcome) {
        outcomes.put(x, outcome);
    }

    /** For a claim about every point, which a level one leaves unproven. */
    Claim.Verdict everywhere() {
        return Claim.Verdict.ofAll(outcomes.values());
    }

    /** For a claim along the SNR, where all curves meet at the ends. */
    Claim.Verdict whereDecided() {
        return Claim.Verdict.ofAll(outcomes.values().stream()
                .filter(outcome -> outcome != Claim.Verdict.UNDECIDED)
                .toList());
    }

    /** Such as "worse from 0 to 4, level at 5, better from 6 to 10". */
    @Override
    public String toString() {
        List<String> runs = new ArrayList<>();
        Double first = outcomes.firstKey();
        for (Map.Entry<Double, Claim.Verdict> point : outcomes.entrySet()) {
            Map.Entry<Double, Claim.Verdict> next = outcomes.higherEntry(point.getKey());
            if (next == null || next.getValue() != point.getValue()) {
                runs.add(words.get(point.getValue())
                        + (first.equals(point.getKey()) ? " at " : " from " + Numbers.plain(first) + " to ")
                        + Numbers.plain(point.getKey()));
                first = next == null ? first : next.getKey();
            }
        }
        return String.join(", ", runs);
    }
}

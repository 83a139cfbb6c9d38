package org.scmlink.analysis.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.theory.PairwiseErrors;
import org.scmlink.analysis.internal.theory.SampledChannel;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.alphabet.Codebook;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.link.internal.scenario.Settings;

/**
 * Searches for the codebook that needs the least SNR for a target BER in the worst of some scenarios, by simulated
 * annealing in rounds of growing length. The rounds do not depend on the budget, which only cuts them off, so the steps
 * that a timed search reports repeat it exactly.
 */
public final class Designer {
    public static final int MAX_SPATIAL_BITS = 8;

    /** Quadrature nodes during the search; results are restated exactly. */
    private static final int QUICK_NODES = 5;

    private static final double HOT = 0.3;
    private static final double WARM = 0.05;
    private static final double COLD = 0.002;
    private static final int MOST_DOUBLINGS = 8;

    private final Settings first;
    private final Constraints constraints;
    private final double targetBer;
    private final double lossDb;
    private final List<PairwiseErrors> bounds = new ArrayList<>();
    private final List<PairCosts> costs = new ArrayList<>();
    private final SplittableRandom random;
    private long @Nullable [] best;
    private double bestSnrDb = Double.POSITIVE_INFINITY;
    private double bestFloor = Double.POSITIVE_INFINITY;
    private long steps;

    /** Asked before each step whether to go on. */
    public interface Budget {
        boolean allows(long stepsTaken, double bestSnrDb);
    }

    /** The best codebook found, and the steps it took. */
    public record Found(Codebook codebook, long steps) {}

    public Designer(Map<String, Settings> scenarios, Constraints constraints, double targetBer) {
        first = scenarios.values().iterator().next();
        this.constraints = constraints;
        this.targetBer = targetBer;
        random = new SplittableRandom(SeedHash.of(first.seed(), Purpose.DESIGN));
        scenarios.forEach((name, settings) -> {
            if (settings.alphabet().patterns().isEmpty()) {
                throw new InputException(
                        name + ": codebook design arranges on-off codewords that share one symbol, and cannot design "
                                + settings.alphabet().name() + "; start from scm, sm, gsm or custom");
            }
            boolean isSampled = SampledChannel.isNeeded(settings);
            Theory.requireCovered(isSampled ? SampledChannel.inRayleigh(settings) : settings, name);
            if (isSampled && settings.channel().csiErrorVariance() > 0) {
                throw new InputException(
                        name + ": codebook design cannot weigh CSI error in a channel with geometry; remove "
                                + ChannelSettings.CSI_ERROR_VARIANCE);
            }
            if (settings.txAntennas() != first.txAntennas()
                    || settings.bitsPerLabel() != first.bitsPerLabel()
                    || !settings.patterns()
                            .symbols()
                            .texts()
                            .equals(first.patterns().symbols().texts())) {
                throw new InputException(
                        name
                                + ": one codebook serves all scenarios, so they need the same antennas, spatial bits and modulation");
            }
            PairwiseErrors errors = PairwiseErrors.of(settings, QUICK_NODES);
            bounds.add(errors);
            costs.add(new PairCosts(errors));
        });
        lossDb = scenarios.values().stream()
                .mapToDouble(scenario -> scenario.channel().lossDb())
                .max()
                .orElseThrow();
        int bits = first.patterns().codebook().spatialBits();
        if (bits < 1 || bits > MAX_SPATIAL_BITS) {
            throw new InputException("the designer takes 1 to " + MAX_SPATIAL_BITS + " spatial bits, not " + bits);
        }
    }

    /** The SCM codebook with the default offset. One exists for every codebook with a spatial bit, as no word is zero. */
    public static Codebook defaultCoset(Codebook like) {
        return Codebook.scm(like.antennas(), like.spatialBits(), 1L << (like.antennas() - 1));
    }

    public Found search(Budget budget) {
        long[] coset = defaultCoset(first.patterns().codebook()).words();
        double startSnrDb = need(coset);
        consider(coset);
        if (!constraints.cosetsOnly()) {
            consider(first.patterns().codebook().words());
        }
        for (int round = 0; budget.allows(steps, bestSnrDb); round++) {
            // Whole tenths of a decibel let the cached costs outlive small gains.
            double snrDb = Math.round(10 * Math.min(SnrNeed.HIGHEST_DB + lossDb, best == null ? startSnrDb : bestSnrDb))
                    / 10.0;
            costs.forEach(cost -> cost.tune(snrDb));
            boolean polish = round % 2 == 1 && best != null;
            long firstLength = 20L * first.txAntennas() * (constraints.cosetsOnly() ? 1 : coset.length);
            long length = firstLength << Math.min(round / 2, MOST_DOUBLINGS);
            anneal(
                    new Walk(
                            costs,
                            constraints,
                            first.txAntennas(),
                            random,
                            polish ? Objects.requireNonNull(best) : coset),
                    polish ? WARM : HOT,
                    length,
                    budget);
        }
        if (best == null) {
            throw new InputException("found no codebook that meets the constraints in " + steps
                    + " steps; there may be none, so relax them, or else allow more time");
        }
        return new Found(new Codebook(first.txAntennas(), best), steps);
    }

    private void anneal(Walk walk, double temperature, long length, Budget budget) {
        long[] roundBest = null;
        double least = Double.POSITIVE_INFINITY;
        for (long step = 0; step < length && budget.allows(steps, bestSnrDb); step++, steps++) {
            walk.step(temperature * Math.pow(COLD / temperature, (double) step / length));
            if (walk.isAllowed() && walk.cost() < least) {
                least = walk.cost();
                roundBest = walk.words();
            }
        }
        if (roundBest != null) {
            consider(roundBest);
        }
    }

    private void consider(long[] words) {
        if (constraints.shortfall(words) > 0) {
            return;
        }
        // Where no SNR reaches the target, the lower floor is the better one.
        double ber = worstBer(words, Math.min(SnrNeed.HIGHEST_DB + lossDb, bestSnrDb));
        if (ber < (Double.isFinite(bestSnrDb) ? targetBer : bestFloor)) {
            double snrDb = need(words);
            if (snrDb < bestSnrDb || Double.isInfinite(bestSnrDb)) {
                best = words;
                bestSnrDb = snrDb;
                bestFloor = ber;
            }
        }
    }

    private double need(long[] words) {
        return SnrNeed.of(snrDb -> worstBer(words, snrDb), targetBer, lossDb);
    }

    private double worstBer(long[] words, double snrDb) {
        return bounds.stream()
                .mapToDouble(errors -> errors.union(words, SnrNeed.noiseVariance(snrDb)))
                .max()
                .orElseThrow();
    }
}

package org.scmlink.link.internal.feedback;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.mode.McsTable;

/**
 * Chooses the mode of each new block. The information in the symbol bits chooses the modulation, as spatial bits may stay
 * weak at any SNR. That in the whole label chooses the code rate. An outer loop discounts both until no more than the
 * target's share of blocks fails.
 */
final class Adaptation implements ModeChooser {
    /** The share of a modulation's bits above which the next one carries more, and below which the one before does. */
    private static final double STEP_UP = 0.75;

    private static final double STEP_DOWN = 0.6;

    /** The outer loop's offset is the logarithm of its discount. A failure adds about as much as reports miss by. */
    private static final double LEAST_STEP = 0.015;

    private static final double MOST_STEP = 0.1;

    /** Where the channel varies less than this, the next MCS fails for sure, and it is tried only a quarter as often. */
    private static final double STEADY = 0.03;

    /** A higher modulation must carry this share more, as the code loses a little on each of its bits. */
    private static final double LEAST_GAIN = 0.04;

    static final double LEAST_OFFSET = -0.04;

    private final List<McsTable.Mcs> mcsTable;
    private final double targetBler;
    private final Predictor information;
    private final Predictor symbolInformation;

    /** For each modulation, its modes by rising code rate. */
    private final int[][] modes;

    /** For each modulation, the information at which the next one was tried and carried no more. */
    private final double[] triedAt;

    private final ModulationTrials trials;

    private int modulation;
    private int lastMode;
    private double lastInformation;
    private double offset;

    private boolean hasHeard;
    private boolean isDistorted;

    Adaptation(Feedback feedback) {
        mcsTable = feedback.mcsTable();
        targetBler = feedback.targetBler();
        information = new Predictor(feedback.delayFrames());
        symbolInformation = new Predictor(feedback.delayFrames());
        modes = IntStream.range(1, mcsTable.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        mode -> mcsTable.get(mode).symbolBits(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        triedAt = new double[modes.length];
        trials = new ModulationTrials(modes.length);
        while (modulation + 1 < modes.length
                && symbolBits(modulation) < mcsTable.get(0).symbolBits()) {
            modulation++;
        }
    }

    private int symbolBits(int group) {
        return mcsTable.get(modes[group][0]).symbolBits();
    }

    @Override
    public void hear(int mode, Report report, int ahead) {
        isDistorted = report.isDistorted();
        boolean isStepUp = hasHeard
                && !isDistorted
                && modulation > 0
                && mcsTable.get(mode).symbolBits() == symbolBits(modulation)
                && mcsTable.get(lastMode).symbolBits() == symbolBits(modulation - 1);
        if (isStepUp
                && Math.abs(report.information() / lastInformation - 1) < LEAST_GAIN
                && lastInformation
                        < (1 - 2 * LEAST_GAIN) * mcsTable.get(lastMode).layout().bitsPerLabel()) {
            triedAt[--modulation] = lastInformation;
        }
        if (isDistorted
                && mcsTable.get(mode).symbolBits() != mcsTable.get(lastMode).symbolBits()) {
            // Each modulation's reports have a scale of their own.
            information.restart();
            symbolInformation.restart();
        }
        lastMode = mode;
        lastInformation = report.information();
        hasHeard = true;
        information.hear(report.information(), ahead);
        symbolInformation.hear(report.symbolInformation(), ahead);
    }

    /** What no other mode could have changed does not move the offset, which would wind up. */
    @Override
    public void learn(int mode, boolean crcPassed) {
        double change = offsetChange(information, targetBler, crcPassed);
        int[] own = modes[modulation];
        int[] highest = modes[modes.length - 1];
        if (isDistorted && mode >= own[0] && mode <= own[own.length - 1]) {
            trials.learn(modulation, mode == (crcPassed ? own[own.length - 1] : own[0]) ? 0 : change);
        } else if (!isDistorted && mode != 0 && mode != (crcPassed ? highest[highest.length - 1] : modes[0][0])) {
            offset = Math.max(LEAST_OFFSET, offset + change);
        }
    }

    /** What the outer loop adds to its offset after a first transmission. */
    static double offsetChange(Predictor information, double targetBler, boolean crcPassed) {
        double step = Math.max(LEAST_STEP, Math.min(MOST_STEP, information.miss() / 2));
        double aim = information.variation() < STEADY ? targetBler / 4 : targetBler;
        return crcPassed ? -step * aim / (1 - aim) : step;
    }

    @Override
    public int mode() {
        if (!hasHeard) {
            return 0;
        }
        if (isDistorted) {
            chooseByTrial();
        } else {
            chooseByInformation();
        }
        return fastestMode();
    }

    private double discount() {
        return StrictMath.exp(-(isDistorted ? trials.offset(modulation) : offset));
    }

    /** The fastest mode of the present modulation that the channel is expected to carry. */
    private int fastestMode() {
        double inLabel = discount() * information.next();
        int chosen = modes[modulation][0];
        for (int mode : modes[modulation]) {
            chosen = mcsTable.get(mode).need() <= inLabel ? mode : chosen;
        }
        return chosen;
    }

    private boolean isNearlyFull(double discount) {
        return modulation + 1 < modes.length && discount * symbolInformation.next() > STEP_UP * symbolBits(modulation);
    }

    private boolean isTooHigh() {
        return modulation > 0
                && (discount() * symbolInformation.next() < STEP_DOWN * symbolBits(modulation - 1)
                        || discount() * information.next()
                                < mcsTable.get(modes[modulation][0]).need());
    }

    private void chooseByInformation() {
        if (isNearlyFull(discount())
                && Math.abs(information.next() - triedAt[modulation]) > LEAST_GAIN * triedAt[modulation]) {
            modulation++;
        }
        while (isTooHigh()) {
            modulation--;
        }
    }

    /** A neighbour takes over if it carried more in this channel, or if it is untried and could. */
    private void chooseByTrial() {
        double bits = bits(fastestMode());
        boolean isSettled = trials.isSettled(modulation, information.next());
        int next = modulation;
        boolean isReported = mcsTable.get(lastMode).symbolBits() == symbolBits(modulation);
        if ((isReported && isTooHigh())
                || (isSettled
                        && modulation > 0
                        && promisesMore(modulation - 1, bits, information.variation() < STEADY))) {
            next--;
        } else if (isSettled
                && modulation + 1 < modes.length
                && promisesMore(modulation + 1, bits, isNearlyFull(Math.max(1, discount())))) {
            next++;
        }
        if (next != modulation) {
            trials.leave(modulation, bits);
            modulation = next;
        }
    }

    private boolean promisesMore(int neighbour, double bits, boolean isWorthTrying) {
        int[] own = modes[neighbour];
        double known = trials.carried(neighbour);
        return Double.isNaN(known) ? isWorthTrying && bits(own[own.length - 1]) > bits : known > bits;
    }

    private double bits(int mode) {
        return mcsTable.get(mode).codeRate() * mcsTable.get(mode).layout().bitsPerLabel();
    }
}

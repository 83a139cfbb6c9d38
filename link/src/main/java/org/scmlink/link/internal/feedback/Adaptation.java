package org.scmlink.link.internal.feedback;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.mode.Ladder;

/**
 * Chooses the mode of each new block. The information in the symbol bits chooses the modulation, as spatial bits may stay
 * weak at any SNR. That in the whole label chooses the code rate. An outer loop discounts both until no more than the
 * target's share of blocks fails.
 */
final class Adaptation {
/** The share of a modulation's bits above which the next one carries more, and below which the one before does. */
private static final double STEP_UP = 0.75;

private static final double STEP_DOWN = 0.6;

/** The outer loop's offset is the logarithm of its discount. A failure adds this much, and at first several times more. */
private static final double FAILURE_STEP = 0.02;

private static final double FIRST_STEPS = 8;
private static final double LEAST_OFFSET = -0.04;

private final List<Ladder.Rung> rungs;
private final double targetBler;
private final Predictor information;
private final Predictor symbolInformation;

/** For each modulation, its modes by rising code rate. */
private final int[][] modes;

private int modulation;
private double offset;
private long blocks;
private boolean hasHeard;

Adaptation(Feedback feedback) {
rungs = feedback.rungs();
targetBler = feedback.targetBler();
information = new Predictor(feedback.delayFrames());
symbolInformation = new Predictor(feedback.delayFrames());
modes = IntStream.range(1, rungs.size()).boxed().collect(Collectors.groupingBy(mode -> rungs.get(mode).symbolBits(), TreeMap::new, Collectors.toList()))
.values().stream().map(group -> group.stream().mapToInt(Integer::intValue).toArray()).toArray(int[][]::new);
while (modulation + 1 < modes.length && symbolBits(modulation) < rungs.get(0).symbolBits()) { modulation++; }
}

private int symbolBits(int group) { return rungs.get(modes[group][0]).symbolBits(); }

/** Takes the report of any frame. */
void hear(Report report) {
hasHeard = true;
information.hear(report.information());
symbolInformation.hear(report.symbolInformation());
}

/** Takes the fate of a first transmission. What no other mode could have changed does not move the offset, which would wind up. */
void learn(int mode, boolean isWhole) {
int[] highest = modes[modes.length - 1];
if (mode == 0 || mode == (isWhole ? highest[highest.length - 1] : modes[0][0])) { return; }
double step = FAILURE_STEP * Math.max(1, FIRST_STEPS / (1 + blocks++ * targetBler / 2));
offset = Math.max(LEAST_OFFSET, offset + (isWhole ? -step * targetBler / (1 - targetBler) : step));
}

int mode() {
if (!hasHeard) { return 0; }
double discount = StrictMath.exp(-offset);
double inSymbols = discount * symbolInformation.next();
double inLabel = discount * information.next();
if (modulation + 1 < modes.length && inSymbols > STEP_UP * symbolBits(modulation)) { modulation++; }
while (modulation > 0 && (inSymbols < STEP_DOWN * symbolBits(modulation - 1) || inLabel < rungs.get(modes[modulation][0]).need())) { modulation--; }
int chosen = modes[modulation][0];
for (int mode : modes[modulation]) { chosen = rungs.get(mode).need() <= inLabel ? mode : chosen; }
return chosen;
}
}

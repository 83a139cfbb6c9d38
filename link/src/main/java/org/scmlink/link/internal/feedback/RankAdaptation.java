package org.scmlink.link.internal.feedback;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.mode.McsTable;
import org.scmlink.link.internal.precoding.RankForecast;

/**
 * Chooses the layers, the modulation and the code rate together: the fastest mode that the receiver's forecast says will cross.
 * Each forecast is corrected by what the LLRs showed when it was last tried, as a detector may beat the MMSE filter and
 * hardware may distort. The outer loop is that of {@link Adaptation}.
 */
final class RankAdaptation implements ModeChooser {
    /** A correction follows the reports within about so many frames, and is forgotten within so many while its choice rests. */
    private static final double LEARNING_FRAMES = 8;

    private static final double FORGETTING_FRAMES = 1000;

    private final List<McsTable.Mcs> mcsTable;
    private final double targetBler;

    /** For each mode, its place in a forecast, and the payload of a frame of it. */
    private final int[] choiceOf;

    private final double[] bytes;
    private final double leastBytes;
    private final double mostBytes;
    private final Predictor[] forecasts;
    private final double[] corrections;
    private double offset;
    private boolean hasHeard;

    RankAdaptation(Feedback feedback) {
        mcsTable = feedback.mcsTable();
        targetBler = feedback.targetBler();
        choiceOf = mcsTable.stream()
                .mapToInt(mcs -> RankForecast.indexOf(mcs.layers(), mcs.symbolBits() / mcs.layers()))
                .toArray();
        bytes = mcsTable.stream()
                .mapToDouble(mcs -> mcs.layout().fullPayloadBytes())
                .toArray();
        leastBytes = Arrays.stream(bytes).skip(1).min().orElseThrow();
        mostBytes = Arrays.stream(bytes).skip(1).max().orElseThrow();
        corrections = new double[Arrays.stream(choiceOf).skip(1).max().orElseThrow() + 1];
        Arrays.fill(corrections, 1);
        forecasts = Stream.generate(() -> new Predictor(feedback.delayFrames()))
                .limit(corrections.length)
                .toArray(Predictor[]::new);
    }

    @Override
    public void hear(int mode, Report report, int ahead) {
        if (report.forecast().length < forecasts.length) {
            throw new InputException("a report lacks its forecast for each number of layers");
        }
        hasHeard = true;
        for (int choice = 0; choice < forecasts.length; choice++) {
            float forecast = report.forecast()[choice];
            forecasts[choice].hear(forecast, ahead);
            boolean wasTried = mode > 0 && choice == choiceOf[mode] && forecast > 0;
            corrections[choice] += wasTried
                    ? (Math.min(2, report.information() / forecast) - corrections[choice]) / LEARNING_FRAMES
                    : (1 - corrections[choice]) / FORGETTING_FRAMES;
        }
    }

    @Override
    public void learn(int mode, boolean crcPassed) {
        if (mode > 0 && bytes[mode] != (crcPassed ? mostBytes : leastBytes)) {
            offset = Math.max(
                    Adaptation.LEAST_OFFSET,
                    offset + Adaptation.offsetChange(forecasts[choiceOf[mode]], targetBler, crcPassed));
        }
    }

    /** Where nothing is expected to cross, it takes the table's sturdiest mode, which is its first after the scenario's own. */
    @Override
    public int mode() {
        double discount = StrictMath.exp(-offset);
        int chosen = hasHeard ? 1 : 0;
        for (int mode = 2; hasHeard && mode < bytes.length; mode++) {
            if (bytes[mode] > bytes[chosen]
                    && mcsTable.get(mode).need()
                            <= discount * corrections[choiceOf[mode]] * forecasts[choiceOf[mode]].next()) {
                chosen = mode;
            }
        }
        return chosen;
    }
}

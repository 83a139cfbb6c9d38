package org.scmlink.receiver;

import java.util.Objects;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.ScheduledParts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.DetectorKind;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Decides the label of each use with the scenario's detector, following its schedule. ML minimises {@code ‖r − Ĥx‖²} over
 * all vectors x of the alphabet. The soft output allows for the error that the scenario's {@code receiver.csi} gives the
 * estimate. FEC is not decoded here. Not thread-safe.
 */
public final class Detector {
    private final Settings settings;
    private final ScheduledParts<Part> stretches;

    private record Part(Estimator estimate, RunDetector detector, Confidence confidence, Alphabet alphabet) {
        void detect(long firstUse, int uses, float[] received, float[] csi, Decisions out) {
            estimate.prepare(firstUse, uses, received, csi);
            detector.detect(estimate, received, uses, out);
            confidence.weigh(firstUse, uses, out.llrs, alphabet);
        }
    }

    public Detector(Scenario scenario, Kernel kernel) {
        settings = Settings.of(scenario).requireIntLabels().requireSingleUses();
        stretches = new ScheduledParts<>(settings, now -> {
            Confidence confidence = Receivers.estimator(now, kernel).confidence();
            return new Part(
                    Receivers.givenEstimate(now),
                    Receivers.detector(now, now.alphabet(), kernel, confidence.errorVariance()),
                    confidence,
                    now.alphabet());
        });
    }

    /**
     * Decides as many labels as the array holds.
     *
     * @param firstUse the index of the first use, which places the borders of the fading blocks
     * @param received N streams
     * @param csi the estimate of H for each fading block that the uses touch, with entry (n, m) as stream {@code m · N + n}
     */
    public void detect(long firstUse, SampleBlock received, SampleBlock csi, int[] labels) {
        run(firstUse, received, csi, labels, new float[0]);
    }

    /**
     * Also gives the max-log ratio {@code ln P(0)/P(1)} of each label bit, most significant first, use after use.
     *
     * @param llrs room for {@link Scenario#bitsPerUse} values a label
     */
    public void detect(long firstUse, SampleBlock received, SampleBlock csi, int[] labels, float[] llrs) {
        if (!settings.receiver().kind().abilities().contains(DetectorKind.Ability.LLRS)) {
            throw new InputException("the " + settings.receiver().name() + " detector gives no LLRs");
        }
        Objects.checkFromIndexSize(0, labels.length * settings.bitsPerLabel(), llrs.length);
        run(firstUse, received, csi, labels, llrs);
    }

    private void run(long firstUse, SampleBlock received, SampleBlock csi, int[] labels, float[] llrs) {
        Objects.checkIndex(firstUse, Long.MAX_VALUE / 2);
        int span = settings.alphabet().usesPerLabel();
        if (firstUse % span != 0) {
            throw new IllegalArgumentException("firstUse must start a label, at a multiple of " + span);
        }
        int uses = labels.length * span;
        long coherence = settings.channel().csiUses();
        float[] samples = Tiles.checked(received, "received", settings.rxAntennas(), uses);
        float[] matrices =
                Tiles.checked(csi, "csi", settings.channelEntries(), FadingBlocks.count(coherence, firstUse, uses));
        stretches.forEach(firstUse, uses, (stage, from, to) -> {
            if (from == 0) {
                stage.detect(firstUse, to, samples, matrices, new Decisions(labels, llrs));
                return;
            }
            int count = to - from;
            int width = llrs.length == 0 ? 0 : settings.bitsPerLabel();
            Decisions part = new Decisions(new int[count / span], new float[count / span * width]);
            stage.detect(
                    firstUse + from,
                    count,
                    Tiles.slice(samples, settings.rxAntennas(), from, count),
                    Tiles.slice(
                            matrices,
                            settings.channelEntries(),
                            FadingBlocks.count(coherence, firstUse, from + 1) - 1,
                            FadingBlocks.count(coherence, firstUse + from, count)),
                    part);
            System.arraycopy(part.labels, 0, labels, from / span, count / span);
            System.arraycopy(part.llrs, 0, llrs, from / span * width, part.llrs.length);
        });
    }
}

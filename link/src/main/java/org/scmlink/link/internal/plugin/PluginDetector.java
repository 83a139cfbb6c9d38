package org.scmlink.link.internal.plugin;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Objects;
import org.scmlink.DetectorPlugin;
import org.scmlink.InputException;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.Detection;
import org.scmlink.receiver.internal.detector.TileDetector;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Runs a user's detector, and names it when it goes wrong. */
final class PluginDetector implements TileDetector {
    /** The LLR of a hard decision: right about 19 times in 20, which is near where a code stops working. */
    static final float HARD_LLR = 3;

    private final String name;
    private final int bits;
    private final int span;
    private final DetectorPlugin.Decider decider;
    private final SampleBlock samples;
    private final SampleBlock matrices;
    private final float[] llrs;
    private final float[] tile;

    /** The uses in the two blocks. */
    private int held;

    PluginDetector(String name, Detection.Link link) {
        this.name = name;
        bits = link.alphabet().bits();
        span = link.alphabet().usesPerLabel();
        DetectorPlugin plugin = Plugins.named(name);
        try {
            if (span > 1 && !plugin.spansUses()) {
                throw new InputException("it decides single uses, but a label of "
                        + link.alphabet().name() + " spans " + span + "; see DetectorPlugin.spansUses");
            }
            decider = Objects.requireNonNull(
                    plugin.create(Scenario.parse(link.scenario().get())), "create returned null");
        } catch (InputException unsuited) {
            throw new InputException(
                    "the plug-in detector " + name + " refuses this scenario: " + unsuited.getMessage());
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            throw threw(failure);
        }
        samples = new SampleBlock(link.rxAntennas(), TILE + span - 1);
        matrices = new SampleBlock(link.rxAntennas() * link.alphabet().layers(), TILE + span - 1);
        llrs = new float[bits];
        tile = Tiles.allocate(matrices.streams(), TILE);
    }

    @Override
    public boolean isHard() {
        return !(decider instanceof DetectorPlugin.SoftDecider);
    }

    @Override
    public void detectTile(Estimator channel, float[] received, int start, int count, Decisions out) {
        // Copies, so that a plug-in cannot spoil the frame. They follow the uses of a label that the last tile cut.
        int kept = start % span;
        float[] csi = Tiles.checked(matrices, "csi", matrices.streams(), kept + count);
        float[] own = Tiles.checked(samples, "received", samples.streams(), kept + count);
        Tiles.copy(csi, Math.max(0, held - kept), csi, 0, matrices.streams(), kept);
        Tiles.copy(own, Math.max(0, held - kept), own, 0, samples.streams(), kept);
        held = kept + count;
        Estimator.Matrices h = channel.perUse(start, count);
        System.arraycopy(h.values, h.offset, tile, Tiles.at(0), matrices.streams() * Tiles.STREAM);
        Tiles.copy(tile, 0, csi, kept, matrices.streams(), count);
        Tiles.copy(received, start, own, kept, samples.streams(), count);
        for (int use = 0, place = start / span; use + span <= held; use += span, place++) {
            int label = decide(use, out.isSoft());
            if (label >>> bits != 0) {
                throw new PluginException(
                        name, "returned the label " + label + ", which is outside 0 to " + ((1 << bits) - 1), null);
            }
            out.labels[place] = label;
            for (int bit = 0; out.isSoft() && bit < bits; bit++) {
                if (Float.isNaN(llrs[bit])) {
                    throw new PluginException(name, "gave an LLR that is not a number", null);
                }
                out.opposedLlrs += llrs[bit] * (1 - 2 * ((label >>> (bits - 1 - bit)) & 1)) < 0 ? 1 : 0;
                out.llrs[place * bits + bit] =
                        Math.max(-Confidence.LARGEST_LLR, Math.min(Confidence.LARGEST_LLR, llrs[bit]));
            }
        }
    }

    private int decide(int use, boolean soft) {
        try {
            int label = decider.decide(samples, matrices, use);
            for (int bit = 0; soft && bit < bits; bit++) {
                llrs[bit] = ((label >>> (bits - 1 - bit)) & 1) == 0 ? HARD_LLR : -HARD_LLR;
            }
            if (soft && decider instanceof DetectorPlugin.SoftDecider softDecider) {
                softDecider.llrs(samples, matrices, use, llrs);
            }
            return label;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            throw threw(failure);
        }
    }

    private PluginException threw(Throwable failure) {
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|jdk|org\\.scmlink)\\..*"))
                .findFirst()
                .map(frame -> " in " + frame)
                .orElse("");
        return new PluginException(name, "threw " + failure + place, failure);
    }
}

package org.scmlink.receiver;

import java.util.Objects;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FadingBlocks;
import org.scmlink.internal.signal.Tiles;
import org.scmlink.receiver.internal.Decisions;
import org.scmlink.receiver.internal.TileDetector;

/**
 * Decides the label of each use with the scenario's detector. With {@code t = Ĥ c / sqrt(w(c))}, ML minimises
 * {@code ‖r − t s‖²} over all codewords c and symbols s; the suboptimal detector only over the T codewords at the
 * smallest angle to r. Not thread-safe.
 */
public final class Detector {
    private final Settings settings;
    private final TileDetector detector;

    public Detector(Scenario scenario, Kernel kernel) {
        settings = Settings.of(scenario);
        detector = new TileDetector(settings, kernel);
    }

    /**
     * Decides as many uses as there are labels.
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
        Objects.checkFromIndexSize(0, labels.length * settings.bitsPerUse(), llrs.length);
        run(firstUse, received, csi, labels, llrs);
    }

    private void run(long firstUse, SampleBlock received, SampleBlock csi, int[] labels, float[] llrs) {
        Objects.checkIndex(firstUse, Long.MAX_VALUE / 2);
        int blocks = FadingBlocks.count(settings.channel().coherenceUses(), firstUse, labels.length);
        detector.detect(
                firstUse,
                labels.length,
                Tiles.checked(received, "received", settings.rxAntennas(), labels.length),
                Tiles.checked(csi, "csi", settings.channelEntries(), blocks),
                new Decisions(labels, llrs));
    }
}

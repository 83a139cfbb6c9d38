package org.scmlink.transmitter;

import java.util.Objects;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.internal.mapper.LabelMapper;

/**
 * Turns labels into the vectors of {@link Scenario#alphabet}. Labels lie after FEC, and pilots take no place among them:
 * {@code FadingChannel} sends its own where the scenario estimates the channel. Not thread-safe.
 */
public final class Mapper {
    private final Alphabet alphabet;
    private final LabelMapper mapper;

    public Mapper(Scenario scenario, Kernel kernel) {
        alphabet = Settings.of(scenario).requireIntLabels().requireSingleUses().alphabet();
        mapper = LabelMapper.of(alphabet, kernel);
    }

    /**
     * Maps each label to its {@link Scenario#usesPerLabel} uses.
     *
     * @param labels the spatial bits above the symbol bits, {@link Scenario#bitsPerUse} in all
     * @param sent receives one stream for each transmit antenna
     */
    public void map(int[] labels, SampleBlock sent) {
        for (int label : labels) {
            Objects.checkIndex(label, 1 << alphabet.bits());
        }
        int uses = labels.length * alphabet.usesPerLabel();
        mapper.map(labels, uses, Tiles.checked(sent, "sent", alphabet.layers(), uses));
    }
}

package org.scmlink.transmitter;

import java.util.Objects;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Tiles;
import org.scmlink.transmitter.internal.LabelMapper;

/** Turns labels into antenna samples, {@code x = c s / sqrt(w(c))}. Not thread-safe. */
public final class Mapper {
    private final Settings settings;
    private final LabelMapper mapper;

    public Mapper(Scenario scenario, Kernel kernel) {
        settings = Settings.of(scenario);
        mapper = new LabelMapper(settings, kernel);
    }

    /**
     * Maps one label to each use.
     *
     * @param labels the spatial bits above the symbol bits, {@link Scenario#bitsPerUse} in all
     * @param sent receives one stream for each transmit antenna
     */
    public void map(int[] labels, SampleBlock sent) {
        for (int label : labels) {
            Objects.checkIndex(label, 1 << settings.bitsPerUse());
        }
        mapper.map(labels, labels.length, Tiles.checked(sent, "sent", settings.txAntennas(), labels.length));
    }
}

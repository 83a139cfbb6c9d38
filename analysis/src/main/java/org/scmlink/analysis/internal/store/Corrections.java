package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.FileAxis;
import org.scmlink.channel.internal.settings.FileFading;
import org.scmlink.link.internal.scenario.Settings;

/** Knows which stored results an earlier release got wrong. They are kept with a warning, and never added to. */
public final class Corrections {
    /** The version of the journal that counts begin in now. */
    static final int FORMAT = 3;

    /** The result field that says why a row is to be measured again. */
    private static final String FIELD = "outdated";

    /** The version that wrote the formats 1 and 2. */
    private static final String EARLIER = "0.1.0";

    private Corrections() {}

    /** The fault that counts of some format have for a link, if they have one. */
    static Optional<String> fault(int format, Settings settings) {
        ChannelSettings channel = settings.channel();
        boolean onOfdm = format <= 2 && channel.waveform().hasSubcarriers();
        if (format == 1
                && DoubleStream.of(channel.noiseVariance(), channel.csiErrorVariance())
                        .anyMatch(variance -> variance > 0 && variance < 1e-37)) {
            return Optional.of("a variance below 1e-37 was drawn wrongly");
        }
        if (format == 1
                && channel.doppler() > 0
                && !settings.receiver().isCsiGiven()
                && settings.layout().code().hasWords()) {
            return Optional.of("soft decisions under Doppler were wrong");
        }
        if (onOfdm
                && settings.stretches()
                        .anyMatch(stretch -> stretch.channel().profile().hasFractions())) {
            return Optional.of("delays between samples gave OFDM false interference");
        }
        if (onOfdm && FileFading.namedAxis(settings.values()) != FileAxis.NONE) {
            return Optional.of("a file's subcarriers or taps counted as flat channels");
        }
        return onOfdm
                        && settings.recoversCarrier()
                        && settings.stretches()
                                .anyMatch(stretch ->
                                        stretch.channel().oscillator().offset() != 0)
                ? Optional.of("csi_mse counted the carrier offset that the receiver removes")
                : Optional.empty();
    }

    static ObjectNode mark(ObjectNode row, Optional<String> fault) {
        return fault.map(reason -> row.put(FIELD, reason)).orElse(row);
    }

    /** The fault of a row of results. */
    public static Optional<String> ofRow(JsonNode row) {
        if (row.hasNonNull(FIELD)) {
            return Optional.of(row.path(FIELD).asText());
        }
        return row.path("version").asText().equals(EARLIER)
                ? fault(2, Settings.fromTree(row.path("scenario")))
                : Optional.empty();
    }

    public static String warning(Object folder, String fault) {
        return "warning: " + folder + " holds results of an earlier release in which " + fault
                + "; a new folder would measure them again";
    }
}

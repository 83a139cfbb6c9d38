package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.FileAxis;
import org.scmlink.channel.internal.settings.FileFading;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.link.internal.scenario.Setup;

/** Knows which stored results an earlier release got wrong. They are kept with a warning, and never added to. */
public final class Corrections {
    /** The version of the journal that counts begin in now. */
    static final int FORMAT = 4;

    /** The result field that says why a row is to be measured again. */
    private static final String FIELD = "outdated";

    /** For each earlier version, the last format that it wrote. */
    private static final Map<String, Integer> FORMATS = Map.of("0.1.0", 2, "0.3.0", 3);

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
        if (onOfdm && anywhere(settings, stretch -> stretch.profile().hasFractions())) {
            return Optional.of("delays between samples gave OFDM false interference");
        }
        if (onOfdm && FileFading.namedAxis(settings.values()) != FileAxis.NONE) {
            return Optional.of("a file's subcarriers or taps counted as flat channels");
        }
        if (onOfdm
                && settings.recoversCarrier()
                && anywhere(settings, stretch -> stretch.oscillator().offset() != 0)) {
            return Optional.of("csi_mse counted the carrier offset that the receiver removes");
        }
        return format <= 3 ? ofFormat3(settings) : Optional.empty();
    }

    private static Optional<String> ofFormat3(Settings settings) {
        if (anywhere(settings, channel -> !channel.hardware().transmitter().isEmpty())) {
            return Optional.of("the channel estimate and received_snr_db left out the amplifier's gain");
        }
        if (settings.layout().code().hasWords()
                && anywhere(settings, channel -> !channel.hardware().isIdeal())) {
            return Optional.of("soft decisions left out the hardware's distortion");
        }
        if (settings.feedback().isOn()
                && anywhere(settings, channel -> channel.gains().meanPower() == 0)) {
            return Optional.of("a block could pass its CRC while no signal arrived");
        }
        return Optional.empty();
    }

    private static boolean anywhere(Settings settings, Predicate<ChannelSettings> condition) {
        return settings.stretches().map(Setup::channel).anyMatch(condition);
    }

    /** Up to format 3, the worst burst of errors was counted once for each use of a label. */
    static void migrate(int format, Settings settings, Counts counts) {
        int span = settings.alphabet().usesPerLabel();
        if (format <= 3 && span > 1) {
            counts.rawClusters().shrinkBurst(span, 1);
            counts.decodedClusters().shrinkBurst(span, settings.layout().code().burstBits());
        }
    }

    static ObjectNode mark(ObjectNode row, Optional<String> fault) {
        return fault.map(reason -> row.put(FIELD, reason)).orElse(row);
    }

    /** The fault of a row of results. */
    public static Optional<String> ofRow(JsonNode row) {
        if (row.hasNonNull(FIELD)) {
            return Optional.of(row.path(FIELD).asText());
        }
        return Optional.ofNullable(FORMATS.get(row.path("version").asText()))
                .flatMap(format -> fault(format, Settings.fromTree(row.path("scenario"))));
    }

    public static String warning(Object folder, String fault) {
        return "warning: " + folder + " holds results of an earlier release in which " + fault
                + "; a new folder would measure them again";
    }
}

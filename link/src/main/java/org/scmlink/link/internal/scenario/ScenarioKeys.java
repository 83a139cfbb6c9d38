package org.scmlink.link.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.alphabet.Codebooks;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.KeyTree;
import org.scmlink.internal.key.TextKey;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.precoding.Precoding;
import org.scmlink.receiver.internal.ReceiverSettings;
import org.scmlink.receiver.internal.detector.Detectors;

/** The keys of a scenario. Those of a scheme, fading model, detector or code come in with their kind. */
public final class ScenarioKeys {
    public static final CountKey FORMAT_VERSION = Key.at(
                    "format_version", "The version of the scenario format, which is 1.")
            .count(1L, 1, Integer.MAX_VALUE);
    public static final CountKey SEED = Key.at("seed", "Fixes all randomness: the same seed gives the same counts.")
            .count(1L, Long.MIN_VALUE, Long.MAX_VALUE);
    public static final TextKey SCHEDULE = Key.at(
                    "schedule",
                    "Up to 1000 steps that set live keys, each as {at_use: N, set: {KEY: VALUE}} or with at_s in place of at_use; or a file with a column at_s and one for each key.")
            .text();
    public static final TextKey SCHEDULE_COLUMNS = Key.at(
                    "schedule_columns",
                    "What the columns of a schedule's file are, where its header does not name the keys, as in {Timestamp: at_s, SNR: channel.snr_db}.")
            .text();

    public static final KeyTree TREE = new KeyTree(
                    Stream.<List<Key>>of(
                                    List.of(FORMAT_VERSION, SEED, Schemes.TYPE, Codebooks.USES_PER_LABEL),
                                    Chain.keys(),
                                    List.of(Detectors.DETECTOR, ReceiverSettings.CSI, Rejection.INTERFERENCE),
                                    LayoutResolver.KEYS,
                                    Feedback.KEYS,
                                    List.of(Precoding.KIND),
                                    List.of(Waveforms.WAVEFORM, Waveforms.SAMPLE_RATE),
                                    Timing.KEYS,
                                    List.of(SCHEDULE, SCHEDULE_COLUMNS))
                            .flatMap(List::stream)
                            .toList(),
                    Map.of(
                            "inputpower",
                            "channel.input_power",
                            "esn0db",
                            "channel.snr_db",
                            "esn0",
                            "channel.snr_db",
                            "esnodb",
                            "channel.snr_db",
                            "esno",
                            "channel.snr_db",
                            "ebno",
                            "channel.ebn0_db"))
            .dependent(ChannelSettings.CSI_ERROR_VARIANCE, ReceiverSettings.CSI);

    private ScenarioKeys() {}

    /** Reads the key of {@code KEY=VALUE}; {@code where} starts an error message. */
    public static Key assigned(String assignment, String where) {
        int equals = assignment.indexOf('=');
        if (equals < 0) {
            throw new InputException(where + " " + assignment + ": expected KEY=VALUE, such as channel.snr_db=12");
        }
        return TREE.named(assignment.substring(0, equals).strip(), where);
    }
}

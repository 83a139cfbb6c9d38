package org.scmlink.link.internal.mode;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.Codes;
import org.scmlink.internal.code.Crc24;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.FlagKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;

/**
 * What the transmitter does with the receiver's reports.
 *
 * @param transmissions the most that a block gets; 0 on a link without HARQ or adaptation
 * @param delayFrames D: frame n depends on the reports of the frames up to n − D
 * @param targetBler NaN on a link that does not adapt
 * @param mcsTable one for each mode of a link that adapts
 */
public record Feedback(Harq harq, int transmissions, int delayFrames, double targetBler, List<McsTable.Mcs> mcsTable) {
    public static final Feedback NONE = new Feedback(Harq.NONE, 0, 0, Double.NaN, List.of());
    public static final int MOST_TRANSMISSIONS = 8;

    /** The frames of a drop in which counted blocks begin. */
    public static final int DROP_FRAMES = 200;

    public static final ChoiceKey<Harq> HARQ = Key.at(
                    "link.harq",
                    "Whether a block that fails is sent again, with the same bits or with new parity. It needs ldpc.")
            .quiet()
            .choice("none", List.of(Harq.values()));
    static final CountKey TRANSMISSIONS = Key.at("link.harq_transmissions", "The most transmissions of a block.")
            .count(4L, 1, MOST_TRANSMISSIONS);
    public static final FlagKey ADAPT = Key.at(
                    "link.adapt",
                    "Whether the modulation and code rate follow the receiver's reports. It needs ldpc; the scenario's own are then the first mode, and info_bits is the largest word.")
            .quiet()
            .flag(false);
    static final NumberKey TARGET_BLER = Key.at(
                    "link.target_bler", "The share of blocks that adaptation lets fail their first transmission.")
            .number(0.1, 0.001, 0.5);
    static final CountKey DELAY = Key.at(
                    "link.feedback_delay_frames",
                    "How many frames late a report takes effect, with harq, adapt or a reported precoder.")
            .symbol("D")
            .count(4L, 1, 32);
    public static final List<Key> KEYS = List.of(HARQ, TRANSMISSIONS, ADAPT, TARGET_BLER, DELAY);

    private static final List<Integer> INCREMENTAL_VERSIONS = List.of(0, 2, 3, 1);

    /** The failures that the outer loop needs in order to forget its start. */
    private static final int SETTLING_FAILURES = 20;

    /** What a retransmission holds. */
    public enum Harq implements Kind {
        NONE,
        CHASE,
        INCREMENTAL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Reads all but the MCS table, which depends on the frame.
     *
     * @param precoding the keys that decide whether a precoder is reported
     */
    public static Feedback read(Values values, Code code, boolean reportsPrecoder, List<Key> precoding) {
        Harq harq = HARQ.read(values);
        boolean repeats = harq != Harq.NONE;
        boolean adapts = ADAPT.read(values);
        refuseIdle(values, TRANSMISSIONS, repeats, List.of(HARQ));
        refuseIdle(values, TARGET_BLER, adapts, List.of(ADAPT));
        boolean wasReported = precoding.stream().anyMatch(key -> values.overrides(key, DELAY));
        refuseIdle(values, DELAY, repeats || adapts || reportsPrecoder || wasReported, List.of(HARQ, ADAPT));
        if (!repeats && !adapts) {
            return reportsPrecoder ? new Feedback(Harq.NONE, 0, DELAY.readInt(values), Double.NaN, List.of()) : NONE;
        }
        if (code.withCrc(Crc24.PRESET).isEmpty()) {
            throw values.error(
                    repeats ? HARQ : ADAPT,
                    "needs " + Codes.FEC + "=ldpc, whose words carry a CRC and can be sent at any rate");
        }
        return new Feedback(
                harq,
                repeats ? TRANSMISSIONS.readInt(values) : 1,
                DELAY.readInt(values),
                adapts ? TARGET_BLER.read(values) : Double.NaN,
                List.of());
    }

    private static void refuseIdle(Values values, Key key, boolean isRead, List<Key> causes) {
        if (!isRead && values.has(key) && causes.stream().noneMatch(cause -> values.overrides(cause, key))) {
            throw values.error(
                    key,
                    "has no effect without "
                            + causes.stream().map(Key::toString).collect(Collectors.joining(" or ")));
        }
    }

    public Feedback withMcsTable(List<McsTable.Mcs> table) {
        return new Feedback(harq, transmissions, delayFrames, targetBler, table);
    }

    /** Whether frames carry transport blocks, whose fate the transmitter hears. */
    public boolean isOn() {
        return transmissions > 0;
    }

    /** Whether a frame depends on the reports of earlier ones, if only for its precoder. */
    public boolean hasReports() {
        return delayFrames > 0;
    }

    public boolean adapts() {
        return !Double.isNaN(targetBler);
    }

    /** The redundancy version of a transmission, which counts from 0. */
    public int version(int transmission) {
        return harq == Harq.INCREMENTAL ? INCREMENTAL_VERSIONS.get(transmission % LdpcCode.VERSIONS) : 0;
    }

    /** The longest time for which a block is open. */
    public int transportBlockFrames() {
        return delayFrames * Math.max(1, transmissions);
    }

    /** The uncounted frames with which a drop starts. */
    public int runInFrames() {
        return 2 * transportBlockFrames() + (adapts() ? (int) (SETTLING_FAILURES / targetBler) : 0);
    }

    /** All frames of a drop. */
    public int dropFrames() {
        return runInFrames() + DROP_FRAMES + transportBlockFrames();
    }

    /** Empty without feedback. */
    public String description(Terms terms) {
        return Stream.of(
                        harq == Harq.NONE ? "" : terms.of(harq) + " HARQ (" + transmissions + " transmissions)",
                        adapts() ? "adapting to BLER " + Numbers.brief(targetBler) : "",
                        hasReports()
                                ? "reports " + delayFrames + (delayFrames == 1 ? " frame late" : " frames late")
                                : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}

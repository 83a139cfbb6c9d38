package org.scmlink.link.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelInput;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Multiplexed;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.Codes;
import org.scmlink.internal.code.Crc24;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.frame.DifferentialEncoder;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.Mode;
import org.scmlink.internal.frame.TypicalSignal;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.mode.McsTable;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.link.internal.precoding.Precoding;
import org.scmlink.link.internal.precoding.TypicalPrecoders;
import org.scmlink.receiver.internal.ReceiverSettings;
import org.scmlink.receiver.internal.estimator.CsiMode;

/** Checks a scenario as a whole and fills in the defaults. */
final class Resolver {
    private static final int FORMAT_VERSION = 1;

    private Resolver() {}

    /** Reads what every scenario has, and returns its seed. */
    static long begin(Values values) {
        long version = ScenarioKeys.FORMAT_VERSION.read(values);
        if (version > FORMAT_VERSION) {
            throw values.error(ScenarioKeys.FORMAT_VERSION, "is " + version + ", which needs a newer scmlink");
        }
        if (values.has(Waveforms.SAMPLE_RATE)) {
            Waveforms.SAMPLE_RATE.read(values);
        }
        return ScenarioKeys.SEED.read(values);
    }

    static Settings resolve(Values values) {
        long seed = begin(values);
        Alphabet scheme = Schemes.read(values);
        WholeLabels whole = new WholeLabels(values, scheme.usesPerLabel());
        Waveform waveform = whole.waveform();
        Precoding precoding = Precoding.read(values, scheme, waveform, Feedback.ADAPT.read(values));
        Alphabet alphabet = precoding.sent(values, scheme);
        boolean isDifferential = ReceiverSettings.CSI.read(values) == CsiMode.DIFFERENTIAL;
        if (isDifferential) {
            DifferentialRules.check(values, alphabet, waveform, precoding);
        }
        ChannelSettings channel = ChannelSettings.read(
                values, seed, input(values, alphabet, waveform, precoding, isDifferential), Chain.hardware(values));
        precoding.check(values, alphabet, channel.rxAntennas());
        whole.requireRoom(channel.rxAntennas());
        Code code = Codes.FEC.read(values).read(values).apply(alphabet.bits());
        Feedback feedback =
                Feedback.read(values, code, precoding.isReported(), List.of(Precoding.KIND, Precoding.KNOWLEDGE));
        Optional<LdpcCode> checked = code.withCrc(Crc24.PRESET).filter(unused -> feedback.isOn());
        Mode mode = new Mode(alphabet, checked.isPresent() ? checked.get() : code);
        ReceiverSettings receiver = ReceiverSettings.read(
                values, mode, channel.rxAntennas(), given -> Plugins.kind(given, code.hasWords()));
        FrameLayout layout = new LayoutResolver(
                        values,
                        mode,
                        channel,
                        waveform,
                        receiver.csi(),
                        precoding.grid(alphabet, waveform, channel.csiUses()),
                        feedback.adapts())
                .layout();
        List<McsTable.Mcs> table = feedback.adapts()
                ? mcsTable(values, layout, checked.orElseThrow(), receiver, precoding, channel.rxAntennas())
                : List.of();
        List<FrameLayout> layouts = table.isEmpty()
                ? List.of(layout)
                : table.stream().map(McsTable.Mcs::layout).toList();
        channel = channel.withLevels(
                ChannelSettings.readSnrDb(values, layout.informationBitsPerUse()),
                csiErrorVariance(values, receiver),
                channel.gains());
        PilotRules.check(values, layout, channel, receiver);
        Rejection rejection = Rejection.read(values, layout, channel, receiver.csi());
        Timing.read(values);

        Settings start = new Settings(
                channel,
                receiver,
                layouts,
                feedback.withMcsTable(table),
                precoding,
                rejection,
                values.finish(),
                Schedule.none());
        return start.withSchedule(new ScheduleResolver(values, start).resolve());
    }

    private static ChannelInput input(
            Values values, Alphabet alphabet, Waveform waveform, Precoding precoding, boolean isDifferential) {
        int layers = alphabet.layers();
        if (precoding.isOn()) {
            return new TypicalPrecoders(
                            precoding, alphabet, waveform, () -> ChannelSettings.RX_ANTENNAS.readInt(values))
                    .input();
        }
        return new ChannelInput(
                layers,
                waveform,
                alphabet::covariance,
                sent -> TypicalSignal.of(
                        sent,
                        waveform,
                        layers,
                        isDifferential ? new DifferentialEncoder(layers, Integer.MAX_VALUE) : null),
                () -> 1);
    }

    private static List<McsTable.Mcs> mcsTable(
            Values values,
            FrameLayout frame,
            LdpcCode code,
            ReceiverSettings receiver,
            Precoding precoding,
            int rxAntennas) {
        if (receiver.isPlugin()) {
            throw values.error(
                    Feedback.ADAPT,
                    "changes the modulation, but the detector " + receiver.name() + " is told only one");
        }
        if (values.has(ChannelSettings.EBN0_DB)) {
            throw values.error(
                    ChannelSettings.EBN0_DB,
                    "needs one rate, which " + Feedback.ADAPT + " changes; give " + ChannelSettings.SNR_DB);
        }
        Function<Alphabet, Stream<Alphabet>> sent = scheme -> switch (precoding.layers()) {
            case OF_THE_SCHEME -> Stream.of(scheme);
            case FIXED -> Stream.of(precoding.sent(values, scheme));
            case CHOSEN ->
                IntStream.rangeClosed(1, scheme.layers())
                        .mapToObj(layers ->
                                Multiplexed.vblast(layers, scheme.streams().orElseThrow()));
        };
        return McsTable.of(
                values,
                frame,
                code,
                scheme -> sent.apply(scheme)
                        .filter(alphabet -> receiver.kind()
                                        .refusal(alphabet, rxAntennas, true)
                                        .isEmpty()
                                && precoding.takes(alphabet)
                                && (alphabet.isUnitary() || receiver.csi() != CsiMode.DIFFERENTIAL)));
    }

    private static double csiErrorVariance(Values values, ReceiverSettings receiver) {
        NumberKey key = ChannelSettings.CSI_ERROR_VARIANCE;
        // A zero means no error, so it may stay when the receiver estimates the channel itself.
        return receiver.isCsiGiven() || Numbers.count(values.text(key)).equals(Optional.of(0L)) ? key.read(values) : 0;
    }
}

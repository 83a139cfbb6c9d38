package org.scmlink.link.internal.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.Scenario;
import org.scmlink.channel.internal.Distortions;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Drops;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.internal.code.Crc24;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.Mode;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.link.internal.precoding.Precoding;
import org.scmlink.receiver.internal.ReceiverSettings;
import org.scmlink.receiver.internal.estimator.CsiMode;

/**
 * A link. Only the code that assembles one sees all of this; each stage takes its own part.
 *
 * @param layouts the frame in each mode that the link may send; they differ in nothing else
 */
public record Settings(
        ChannelSettings channel,
        ReceiverSettings receiver,
        List<FrameLayout> layouts,
        Feedback feedback,
        Precoding precoding,
        Rejection rejection,
        Map<Key, Object> values,
        Schedule schedule)
        implements Setup {
    public static Settings of(Scenario scenario) {
        return ((SettingsHolder) scenario).settings;
    }

    /** Reads a scenario that was resolved before, here or by another process. */
    public static Settings parse(String text) {
        return ScenarioReader.stored(text).resolve();
    }

    public static Settings fromTree(JsonNode tree) {
        return parse(Json.write(tree));
    }

    @Override
    public Settings with(ChannelSettings other, Schedule steps) {
        return new Settings(other, receiver, layouts, feedback, precoding, rejection, values, steps);
    }

    @Override
    public Settings withLevels(ChannelSettings other, Map<Key, Object> resolved) {
        return new Settings(other, receiver, layouts, feedback, precoding, rejection, resolved, Schedule.none());
    }

    @Override
    public Settings resolve(Draft draft) {
        return draft.resolve();
    }

    @Override
    public Optional<Settings> link() {
        return Optional.of(this);
    }

    @Override
    public int frameUses() {
        return layout().frameUses();
    }

    public Settings withSchedule(Schedule steps) {
        return with(channel, steps);
    }

    /** The link as recordings up to format 2 ran it: pilots at full power, a CRC from zeros, and a receiver that knows no hardware. */
    public Settings asFormerlyRecorded() {
        List<FrameLayout> former = layouts.stream()
                .map(layout ->
                        layout.withPilots(layout.pilots().withAmplitudes(Collections.nCopies(txAntennas(), 1.0))))
                .map(layout -> layout.code()
                        .withCrc(Crc24.STANDARD)
                        .filter(unused -> feedback.isOn())
                        .map(code -> layout.withMode(new Mode(layout.alphabet(), code)))
                        .orElse(layout))
                .toList();
        return new Settings(
                channel,
                new ReceiverSettings(receiver.kind(), receiver.detection(), receiver.keys(), receiver.csi(), true),
                former,
                feedback,
                precoding,
                rejection,
                values,
                schedule);
    }

    /** The same link, with a stretch of the channel of its own for each frame, or with feedback for each run of frames. */
    public Settings inDrops() {
        long uses = (long) frameUses() * (feedback.hasReports() ? feedback.dropFrames() : 1);
        Drops drops = new Drops(
                uses, layout().waveform().samples(uses + layout().pilots().blockUses()));
        return with(channel.placed(channel.origin(), drops), schedule);
    }

    /** The frame in the first mode. */
    public FrameLayout layout() {
        return layouts.get(0);
    }

    public Alphabet alphabet() {
        return layout().alphabet();
    }

    public long seed() {
        return channel.seed();
    }

    public int txAntennas() {
        return channel.txAntennas();
    }

    public int rxAntennas() {
        return channel.rxAntennas();
    }

    public int channelEntries() {
        return channel.entries();
    }

    public int bitsPerLabel() {
        return alphabet().bits();
    }

    /** The alphabet of a scenario that is known to be a codebook times one symbol. */
    public Patterns patterns() {
        return alphabet().patterns().orElseThrow();
    }

    /** For the library, which passes each label as an int. */
    public Settings requireIntLabels() {
        if (alphabet().intsPerLabel() > 1) {
            throw new InputException(
                    alphabet().name() + " has labels of " + bitsPerLabel() + " bits, but this class takes at most "
                            + Alphabet.MAX_LABEL_BITS + "; Simulation has no such limit");
        }
        return this;
    }

    public ChannelMoments moments() {
        return channel.moments();
    }

    public double ebn0Db() {
        return values.get(ChannelSettings.EBN0_DB) instanceof Double given
                ? given
                : channel.snrDb() - 10 * StrictMath.log10(layout().informationBitsPerUse());
    }

    /** The mean SNR at one receive antenna. It is NaN with precoding, whose gain no formula gives. */
    public double receivedSnrDb() {
        return precoding.isOn() ? Double.NaN : typicalSnrDb();
    }

    /** The same against noise and interference together. */
    public double receivedSinrDb() {
        return precoding.isOn()
                ? Double.NaN
                : 10
                        * StrictMath.log10(
                                Distortions.amplification(channel, alphabet()).receivedPower(channel)
                                        / channel.disturbance());
    }

    /** The mean SNR, or with precoding what the whole array could reach. */
    public double mostReceivedSnrDb() {
        return typicalSnrDb() + (precoding.isOn() ? 10 * StrictMath.log10(txAntennas()) : 0);
    }

    private double typicalSnrDb() {
        return channel.snrDb()
                + 10
                        * StrictMath.log10(
                                Distortions.amplification(channel, alphabet()).receivedPower(channel));
    }

    /** A copy with {@code KEY=VALUE} assignments applied. */
    public Settings with(String... assignments) {
        return toDraft().set(List.of(assignments)).resolve();
    }

    /** Whether the receiver estimates the carrier offset of each frame, and removes it. */
    public boolean recoversCarrier() {
        return layout().waveform().hasSubcarriers()
                && !receiver.isCsiGiven()
                && channel.oscillator().hasOffset();
    }

    /** The uses a second on the air; NaN without a sample rate. */
    public double airRate() {
        return sampleRate()
                * layout().waveform().usesPerSymbol()
                / layout().waveform().samplesPerSymbol();
    }

    /** For the library's stages, which pass uses and know nothing of time samples, of frames or of each other. */
    public Settings requireSingleUses() {
        if (precoding.isOn() || receiver.csi() == CsiMode.DIFFERENTIAL) {
            throw new InputException("this class passes single uses, so it cannot do "
                    + (precoding.isOn() ? "precoding" : "differential detection") + "; Simulation can");
        }
        if (rejection.isOn()) {
            throw new InputException("this class passes single uses, so it cannot reject interference; Simulation can");
        }
        if (layout().waveform().hasSubcarriers()) {
            throw new InputException("this class passes single uses, so it cannot do OFDM; Simulation can");
        }
        return this;
    }

    /** Needs a sample rate. */
    public AirClock airClock() {
        return AirClock.of(layout(), sampleRate());
    }

    public Timing timing() {
        return Timing.of(values);
    }

    /** Whether the detector or the precoder is a process of the user's. */
    public boolean hasExternalPart() {
        return receiver.name().equals(Plugins.EXTERNAL) || precoding.isExternal();
    }

    public FrameFormat format() {
        boolean isDivisible = !layout().code().hasWords()
                && layout().pilots().period() == 1
                && !precoding.isOn()
                && schedule.isEmpty()
                && channel.drops() == null
                && layout().frameUses() % Byte.SIZE == 0;
        return new FrameFormat(
                layouts,
                feedback,
                rxAntennas(),
                receiver.csi(),
                channel.csiUses(),
                receiver.isCsiGiven() ? channel.interferers().count() : 0,
                precoding.grid(alphabet(), layout().waveform(), channel.csiUses()),
                isDivisible);
    }
}

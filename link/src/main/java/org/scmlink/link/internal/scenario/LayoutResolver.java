package org.scmlink.link.internal.scenario;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.Codes;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.Mode;
import org.scmlink.internal.frame.PilotPattern;
import org.scmlink.internal.frame.TypicalSignal;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.receiver.internal.ReceiverSettings;
import org.scmlink.receiver.internal.estimator.CsiMode;

/** Resolves the {@code link} section: frames, pilots and FEC. */
public record LayoutResolver(
        Values values,
        Mode mode,
        ChannelSettings channel,
        Waveform waveform,
        CsiMode csi,
        PrecoderGrid precoders,
        boolean adapts) {
    private static final int USUAL_PERIOD_BLOCKS = 7;
    private static final int MAX_FRAME_USES = 1 << 20;

    public static final CountKey FRAME_USES = Key.at(
                    "link.frame_uses",
                    "The uses of a frame. It must hold a byte and at most 16 MiB of samples; unless given, it holds about a megabyte.")
            .count(null, 1, MAX_FRAME_USES);
    public static final CountKey PILOT_USES = Key.at(
                    "link.pilot_uses",
                    "The uses of a pilot block: a multiple of M, or on OFDM whole symbols, where ls and lmmse choose both pilot keys unless given.")
            .count(null, 1, MAX_FRAME_USES - 1);
    public static final CountKey PILOT_PERIOD = Key.at(
                    "link.pilot_period", "The uses from the start of one pilot block to the next.")
            .count(null, 2, MAX_FRAME_USES);

    static final List<Key> KEYS = List.of(FRAME_USES, PILOT_USES, PILOT_PERIOD, Codes.FEC);

    private static final int USUAL_FRAME_USES = 8192;
    private static final int CODED_FRAME_USES = 4096;

    /** Long frames spread the cost of system calls and wake-ups; much past this they only spill out of the cache. */
    private static final int USUAL_MOST_BYTES = 1_200_000;

    /** Room on the wire for the header, packet ends and probes. */
    private static final int OVERHEAD_BYTES = 1 << 18;

    FrameLayout layout() {
        Code code = mode.code();
        int span = mode.alphabet().usesPerLabel();
        WholeLabels whole = new WholeLabels(values, span);
        boolean isDifferential = csi == CsiMode.DIFFERENTIAL;
        int pilotUses = isDifferential ? 0 : whole.require(PILOT_USES, pilotUses(), channel.txAntennas());
        int period = pilotUses == 0
                ? Math.max(span, waveform.usesPerSymbol())
                : whole.require(
                        PILOT_PERIOD,
                        inSymbols(PILOT_PERIOD, PILOT_PERIOD.readWithin(values, pilotUses + 1L, MAX_FRAME_USES)),
                        1);
        int asked = FRAME_USES.readOr(values, usualUses(code), MAX_FRAME_USES);
        asked = whole.isOpen(FRAME_USES) ? Math.max(1, asked / span) * span : whole.require(FRAME_USES, asked, 1);
        values.keep(FRAME_USES, (long) asked);
        PilotPattern pilots =
                new PilotPattern(waveform, pilotUses, period, Collections.nCopies(channel.txAntennas(), 1.0));
        FrameLayout layout = new FrameLayout(
                Math.max(1, asked / period - (isDifferential ? 1 : 0)) * period,
                backedOff(pilots),
                mode,
                Paths.leadIn(channel));
        if (code.fixedWordBits() > 0 && !adapts) {
            layout = inWholeWords(layout);
        }
        int leastUses = layout.usesFor(1) + (isDifferential ? span : 0);
        if (isDifferential) {
            layout = afterReference(layout);
        }
        long bytes = wireBytes(layout.span(layout.frameUses())) + OVERHEAD_BYTES;
        if (bytes > FrameLayout.MAX_WIRE_BYTES) {
            throw values.error(
                    period > asked ? PILOT_PERIOD : FRAME_USES,
                    "makes a wire frame of up to " + bytes + " bytes; the limit is 16 MiB");
        }
        if (waveform.samples(layout.frameUses()) < layout.leadIn()) {
            throw values.error(
                    FRAME_USES,
                    "makes a frame shorter than the channel's " + layout.leadIn() + " samples of delay; raise it");
        }
        if (layout.fullPayloadBytes() == 0 && !adapts) {
            throw values.error(FRAME_USES, "must be at least " + leastUses + " for a frame to carry a byte");
        }
        return layout;
    }

    /** Puts the uses of {@code S = I} before a frame's labels. They count as its one pilot block. */
    private FrameLayout afterReference(FrameLayout labels) {
        int span = mode.alphabet().usesPerLabel();
        int uses = labels.frameUses() + span;
        return new FrameLayout(
                uses, new PilotPattern(waveform, span, uses, labels.pilots().amplitudes()), mode, labels.leadIn());
    }

    /** Rounds a frame down to whole code words, and to at least one. */
    private FrameLayout inWholeWords(FrameLayout asked) {
        int wordUses = asked.usesFor(1);
        double excess = (double) (wireBytes(asked.span(wordUses)) + OVERHEAD_BYTES) / FrameLayout.MAX_WIRE_BYTES;
        if (excess > 1 && wordUses > asked.pilots().period()) {
            CountKey size = asked.code()
                    .wordSizeKey()
                    .orElseThrow(() -> values.error(
                            Codes.FEC,
                            "makes a word of " + wordUses + " uses, which passes a frame's limit of 16 MiB"));
            int informationBits = size.readInt(values);
            int nearest = IntStream.iterate(informationBits, bits -> bits > 0, bits -> bits - 1)
                    .filter(bits -> wireBytes(asked.span((int) Math.ceil((double) bits / informationBits * wordUses)
                                            + asked.pilots().period()))
                                    + OVERHEAD_BYTES
                            <= FrameLayout.MAX_WIRE_BYTES)
                    .findFirst()
                    .orElse(0);
            throw values.error(
                    size,
                    "of %s makes a word of %s uses, which passes a frame's limit of 16 MiB; the nearest size that fits is %s"
                            .formatted(informationBits, wordUses, nearest));
        }
        return asked.withFrameUses(asked.usesFor(Math.max(1, asked.fullPayloadBytes())));
    }

    /** Pilots have full power, unless that would drive an amplifier harder than its data does while the antenna is active. */
    private PilotPattern backedOff(PilotPattern pilots) {
        if (!pilots.isPresent() || channel.hardware().transmitter().isEmpty()) {
            return pilots;
        }
        TypicalSignal uses = channel.input().typical().apply(mode.alphabet());
        double[][] covariance = channel.input().covariance().get();
        double[] powers = IntStream.range(0, pilots.ports())
                .mapToDouble(
                        m -> waveform.hasSubcarriers() ? covariance[m][m] / pilots.combShare(m) : uses.activePower(m))
                .toArray();
        double weakest = Arrays.stream(powers).filter(power -> power > 0).min().orElseThrow();
        return pilots.withAmplitudes(Arrays.stream(powers)
                .mapToObj(power -> Math.sqrt(Math.min(1, power > 0 ? power : weakest)))
                .toList());
    }

    private int inSymbols(Key key, int uses) {
        if (uses % waveform.usesPerSymbol() != 0) {
            throw values.error(
                    key, "must be whole OFDM symbols, a multiple of " + waveform.usesPerSymbol() + ", not " + uses);
        }
        return uses;
    }

    private int pilotUses() {
        int ports = channel.txAntennas();
        int usual = waveform.match(() -> 0, ofdm -> PilotPattern.usualBlockUses(ofdm, ports));
        if (usual > 0 && csi.isEstimated() && !values.has(PILOT_USES) && !values.has(PILOT_PERIOD)) {
            values.imply(PILOT_USES, usual, ReceiverSettings.CSI);
            values.imply(PILOT_PERIOD, USUAL_PERIOD_BLOCKS * usual, ReceiverSettings.CSI);
        }
        if (values.has(PILOT_USES) != values.has(PILOT_PERIOD)) {
            throw values.has(PILOT_USES)
                    ? values.error(PILOT_USES, "needs " + PILOT_PERIOD)
                    : values.error(PILOT_PERIOD, "needs " + PILOT_USES);
        }
        if (!values.has(PILOT_USES)) {
            return 0;
        }
        int pilotUses = PILOT_USES.readInt(values);
        if (waveform.hasSubcarriers() && pilotUses < 2 * ports) {
            throw values.error(PILOT_USES, "must give each transmit antenna two subcarriers or more");
        }
        if (!waveform.hasSubcarriers() && pilotUses % ports != 0) {
            throw values.error(
                    PILOT_USES, "must be a multiple of the " + ports + " transmit antennas, not " + pilotUses);
        }
        return inSymbols(PILOT_USES, pilotUses);
    }

    /** A coded frame is one code word, whose length must not shift with unrelated keys along a curve. */
    private int usualUses(Code code) {
        int usual = code.hasWords() ? CODED_FRAME_USES : USUAL_FRAME_USES;
        int mostBytes = code.hasWords() ? FrameLayout.MAX_WIRE_BYTES * 3 / 4 : USUAL_MOST_BYTES;
        while (usual > TILE && wireBytes(usual) > mostBytes) {
            usual /= 2;
        }
        return usual;
    }

    /** An upper limit for either hop, with at least five bytes a use for the reference bits. */
    private long wireBytes(int span) {
        int rxAntennas = channel.rxAntennas();
        long blocks = csi == CsiMode.GIVEN ? FadingBlocks.most(channel.csiUses(), span) : 0;
        long padded = (waveform.samples(span) + TILE - 1) / TILE * TILE;
        long samples = Math.max(
                (padded + Paths.leadIn(channel)) * channel.txAntennas(),
                padded * rxAntennas
                        + blocks * (channel.txAntennas() + channel.interferers().count()) * rxAntennas);
        return (samples * 2 + precoders.mostFloats(span)) * Float.BYTES
                + Math.max(5L, (mode.alphabet().bits() + 3) / 4) * span;
    }
}

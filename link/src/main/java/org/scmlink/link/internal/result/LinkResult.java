package org.scmlink.link.internal.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.link.internal.count.BerInterval;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.path.Independence;
import org.scmlink.link.internal.precoding.Precoding;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.detector.DetectorKind;

/** The result fields that {@code run}, {@code receiver}, {@code replay} and {@code sweep} share. */
public record LinkResult(
        @JsonUnwrapped Detection detection,
        @JsonUnwrapped @Nullable Decoding decoding,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double csiMse,
        @JsonUnwrapped Levels levels,
        double seconds,
        double usesPerSecond,
        String kernel,
        Settings scenario,
        String version,
        Number bitsPerUse,
        double ser,
        int bitsPerLabel,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long searchesCut,
        @JsonUnwrapped @Nullable TransportBlocks blocks,
        @JsonIgnore List<String> doubts) {
    private static final double NOTABLE_SHIFT_DB = 0.1;

    /** The errors of the detector's label bits. */
    public record Detection(
            long uses,
            long bits,
            long bitErrors,
            double ber,
            double berLow,
            double berHigh,
            long independentBlocks,
            double spatialBer,
            double symbolBer) {
        static Detection of(Counts counts) {
            BerInterval interval = counts.interval();
            return new Detection(
                    counts.get(Count.USES),
                    counts.bits(),
                    counts.bitErrors(),
                    counts.ber(),
                    interval.low(),
                    interval.high(),
                    interval.blocks(),
                    counts.ratio(Count.SPATIAL_ERRORS, Count.SPATIAL_BITS),
                    counts.ratio(Count.SYMBOL_ERRORS, Count.SYMBOL_BITS));
        }
    }

    /** The errors left after FEC. Code words are null where they were stored by a release that did not count them. */
    public record Decoding(
            long decodedBits,
            long decodedBitErrors,
            double decodedBer,
            double decodedBerLow,
            double decodedBerHigh,
            @Nullable Long codeWords,
            @Nullable Long codeWordErrors,
            double bler,
            double blerLow,
            double blerHigh,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double meanIterations) {
        static Decoding of(Counts counts) {
            BerInterval bits = counts.decodedInterval();
            BerInterval words = counts.wordInterval();
            boolean known = counts.get(Count.CODE_WORDS) != Counts.UNKNOWN;
            return new Decoding(
                    counts.get(Count.DECODED_BITS),
                    counts.get(Count.DECODED_ERRORS),
                    counts.ratio(Count.DECODED_ERRORS, Count.DECODED_BITS),
                    bits.low(),
                    bits.high(),
                    known ? counts.get(Count.CODE_WORDS) : null,
                    known ? counts.get(Count.CODE_WORD_ERRORS) : null,
                    counts.ratio(Count.CODE_WORD_ERRORS, Count.CODE_WORDS),
                    words.low(),
                    words.high(),
                    counts.get(Count.DECODER_ITERATIONS) > 0
                            ? counts.ratio(Count.DECODER_ITERATIONS, Count.CODE_WORDS)
                            : null);
        }
    }

    /** {@code timedUses} are those that took the {@code seconds}. */
    public static LinkResult of(Settings settings, Counts counts, double seconds, long timedUses, String kernel) {
        return of(settings, counts, seconds, timedUses, kernel, settings.airRate());
    }

    /** {@code airRate} is the uses that were sent in a second of air time, which is less where frames were skipped. */
    public static LinkResult of(
            Settings settings, Counts counts, double seconds, long timedUses, String kernel, double airRate) {
        TransportBlocks blocks = settings.feedback().isOn()
                ? TransportBlocks.of(
                        settings.format(),
                        settings.precoding().layers() != Precoding.Layers.OF_THE_SCHEME,
                        Independence.of(settings).fadeUses(),
                        airRate,
                        counts)
                : null;
        Levels levels = Levels.of(settings);
        return new LinkResult(
                Detection.of(counts),
                settings.layout().code().hasWords() ? Decoding.of(counts) : null,
                settings.receiver().csi().isEstimated() ? counts.estimateMse() : null,
                blocks != null && settings.feedback().adapts()
                        ? levels.perDeliveredBit(blocks.goodputBitsPerUse())
                        : levels,
                seconds,
                seconds > 0 ? timedUses / seconds : Double.NaN,
                kernel,
                settings,
                Version.NUMBER,
                settings.alphabet().bitsPerUse(),
                counts.ser(),
                settings.bitsPerLabel(),
                settings.receiver().kind().abilities().contains(DetectorKind.Ability.TREE_SEARCH)
                                || counts.get(Count.SEARCHES_CUT) > 0
                        ? counts.get(Count.SEARCHES_CUT)
                        : null,
                blocks,
                Doubts.of(settings, counts));
    }

    /** What a reader must know before quoting this result, beyond the {@link Caveats} of its scenario. */
    public List<String> warnings() {
        return warnings(false);
    }

    /** Timed packets leave frames half empty or out, so neither their padding nor their number says much. */
    public List<String> warnings(boolean isSparse) {
        List<String> warnings = new ArrayList<>(doubts);
        ChannelSettings channel = scenario.channel();
        if (!isSparse && detection.bits > 0 && detection.independentBlocks < BerInterval.ENOUGH_BLOCKS) {
            boolean isSlow = channel.drops() == null
                    && !channel.isFixed()
                    && channel.usesOfFile() == 0
                    && (channel.motion().moves() || channel.coherenceUses() > scenario.frameUses());
            warnings.add("warning: the BER rests on too few independent blocks (" + detection.independentBlocks
                    + ") to be precise; "
                    + (isSlow
                            ? "the channel is so slow that the run met no more independent fades than that, and sweep --method drops gives each drop its own"
                            : "run more uses"));
        }
        if (detection.uses > 0 && channel.usesToCoverFile(detection.uses) > detection.uses) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "warning: the uses went %.2f times through the file's %s, so its first ones weigh more; %d uses would cover it evenly",
                    detection.uses / channel.usesOfFile(),
                    channel.fading().listed().orElseThrow().content(),
                    channel.usesToCoverFile(detection.uses)));
        }
        if (channel.geometry().isClustered() && channel.motion().moves() && channel.drops() == null) {
            warnings.add(
                    "note: a moving CDL channel is one draw of its rays, and an interval does not cover other draws; sweep --method drops averages over them");
        }
        if (searchesCut != null && searchesCut > 0) {
            warnings.add("warning: " + searchesCut
                    + " tree searches reached their limit of work, so those labels may not be ML's");
        }
        double shiftDb = decoding == null || blocks != null || isSparse
                ? 0
                : 10 * Math.log10(scenario.layout().informationBitsPerUse() * detection.uses / decoding.decodedBits);
        if (shiftDb > NOTABLE_SHIFT_DB && Double.isFinite(shiftDb)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "warning: tail bits and padding make the true Eb/N0 %.2f dB higher than the one shown; longer frames waste less",
                    shiftDb));
        }
        return warnings;
    }
}

package org.scmlink.internal.frame;

import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.waveform.ActiveUses;
import org.scmlink.internal.waveform.Waveform;

/**
 * The sizes of a frame in one mode. A frame starts a pilot period. With pilots, its samples run on
 * through the pilot block that follows it, so that every frame can be received alone.
 *
 * @param leadIn the samples from before a frame that go with it into the channel, for its delayed taps
 */
public record FrameLayout(int frameUses, PilotPattern pilots, Mode mode, int leadIn) {
    /** The most that a frame may take between two nodes. */
    public static final int MAX_WIRE_BYTES = 16 << 20;

    /** So many labels give the information of an LLR to within about a hundredth. */
    private static final int REPORTED_LABELS = 256;

    public Alphabet alphabet() {
        return mode.alphabet();
    }

    public Waveform waveform() {
        return pilots.waveform();
    }

    public Code code() {
        return mode.code();
    }

    public int bitsPerLabel() {
        return alphabet().bits();
    }

    /** The uses that have samples in a frame that counts {@code uses}. */
    public int span(int uses) {
        return pilots.periods(uses) * pilots.period() + pilots.blockUses();
    }

    /** The time samples of that span. */
    public int samples(int uses) {
        return (int) waveform().samples(span(uses));
    }

    /** The position in its frame of a label's first use. */
    public int useOfLabel(int label) {
        return pilots.useOf(label * alphabet().usesPerLabel());
    }

    /** The whole labels among so many uses. */
    public int labels(int uses) {
        return pilots.dataUses(uses) / alphabet().usesPerLabel();
    }

    public int labelBits(int uses) {
        return labels(uses) * bitsPerLabel();
    }

    /** The most payload that so many uses carry. */
    public int payloadBytes(int uses) {
        return code().informationBits(labelBits(uses)) / Byte.SIZE;
    }

    public int fullPayloadBytes() {
        return payloadBytes(frameUses);
    }

    /** The fewest uses, in whole pilot periods, that carry a payload. */
    public int usesFor(int payloadBytes) {
        int labels = (code().codedBits(payloadBytes * Byte.SIZE) + bitsPerLabel() - 1) / bitsPerLabel();
        int periods = (labels * alphabet().usesPerLabel() + pilots.dataPerPeriod() - 1) / pilots.dataPerPeriod();
        return periods * pilots.period();
    }

    /** The size of an array that holds any frame's packed labels or payload. */
    public int packedCapacity() {
        return Labels.bytes(labelBits(frameUses)) + Labels.SLACK;
    }

    /** The bytes of a payload that a frame's reference repeats, which it need not where they are the label bits. */
    public int referenceBytes(int payloadBytes) {
        return code().hasWords() ? payloadBytes : 0;
    }

    /** Information bits per use as Eb/N0 counts them: tail bits, CRC and padding are ignored. */
    public double informationBitsPerUse() {
        return bitsPerLabel()
                * code().rate()
                * pilots.dataPerPeriod()
                / pilots.period()
                / alphabet().usesPerLabel();
    }

    public FrameLayout withPilots(PilotPattern other) {
        return new FrameLayout(frameUses, other, mode, leadIn);
    }

    public FrameLayout withMode(Mode other) {
        return new FrameLayout(frameUses, pilots, other, leadIn);
    }

    public FrameLayout withFrameUses(int uses) {
        return new FrameLayout(uses, pilots, mode, leadIn);
    }

    /** The antennas of the array that sends the frame. */
    public int antennas() {
        return pilots.ports();
    }

    /** The whole symbols that hold so many label bits, and at least enough labels for a report. */
    public ActiveUses activeUses(int labelBits) {
        int labels = Math.min(
                labels(frameUses), Math.max(REPORTED_LABELS, (labelBits + bitsPerLabel() - 1) / bitsPerLabel()));
        int symbol = waveform().usesPerSymbol();
        int lastUse = pilots.useOf(labels * alphabet().usesPerLabel() - 1);
        return new ActiveUses((lastUse / symbol + 1) * symbol, pilots.period(), pilots.blockUses());
    }
}

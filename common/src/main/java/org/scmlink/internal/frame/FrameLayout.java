package org.scmlink.internal.frame;

import java.util.List;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Waveform;

/**
 * Where the pilots, data and payload of a frame lie. A frame starts a pilot period. With pilots, its samples run on
 * through the pilot block that follows it, so that every frame can be received alone.
 *
 * @param pilotUses the length of a pilot block, or 0
 * @param pilotPeriod uses from one pilot block's start to the next; without pilots one symbol, or one label
 * @param leadIn the samples from before a frame that go with it into the channel, for their echoes
 * @param pilotAmplitudes one for each antenna
 */
public record FrameLayout(
        int frameUses,
        int pilotUses,
        int pilotPeriod,
        Mode mode,
        Waveform waveform,
        int leadIn,
        List<Double> pilotAmplitudes) {
    /** The most that a frame may take between two nodes. */
    public static final int MAX_WIRE_BYTES = 16 << 20;

    public Alphabet alphabet() {
        return mode.alphabet();
    }

    public Code code() {
        return mode.code();
    }

    public int bitsPerLabel() {
        return alphabet().bits();
    }

    /** The uses that have samples in a frame that counts {@code uses}. */
    public int span(int uses) {
        return (uses + pilotPeriod - 1) / pilotPeriod * pilotPeriod + pilotUses;
    }

    /** The time samples of that span. */
    public int samples(int uses) {
        return (int) waveform.samples(span(uses));
    }

    public int dataUses(int uses) {
        return uses / pilotPeriod * dataPerPeriod() + Math.max(0, uses % pilotPeriod - pilotUses);
    }

    public int dataPerPeriod() {
        return pilotPeriod - pilotUses;
    }

    /** The position in its frame of a data use. */
    public int useOf(int dataUse) {
        return pilotUses == 0 ? dataUse : dataUse + (dataUse / dataPerPeriod() + 1) * pilotUses;
    }

    /** The position in its frame of a label's first use. */
    public int useOfLabel(int label) {
        return useOf(label * alphabet().usesPerLabel());
    }

    /** The whole labels among so many uses. */
    public int labels(int uses) {
        return dataUses(uses) / alphabet().usesPerLabel();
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
        return (labels * alphabet().usesPerLabel() + dataPerPeriod() - 1) / dataPerPeriod() * pilotPeriod;
    }

    /** The size of an array that holds any frame's packed labels or payload. */
    public int packedCapacity() {
        return Labels.bytes(labelBits(frameUses)) + Labels.SLACK;
    }

    /** The bytes of a payload that a frame's reference repeats, which it need not where they are the label bits. */
    public int referenceBytes(int payloadBytes) {
        return code().hasWords() ? payloadBytes : 0;
    }

    /** One pilot block, which sounds one antenna at a time. */
    public float[] pilotBlock() {
        int antennas = antennas();
        float[] block = Tiles.allocate(antennas, pilotUses);
        for (int pilot = 0; pilot < pilotUses; pilot++) {
            int sounded = waveform.pilotAntenna(pilot, pilotUses, antennas);
            if (sounded >= 0) {
                block[Tiles.position(antennas, sounded, pilot)] =
                        pilotAmplitudes.get(sounded).floatValue() * waveform.pilotValue(pilot);
            }
        }
        return block;
    }

    /** Writes the {@link #pilotBlock} wherever it belongs among so many uses. */
    public void writePilots(float[] block, float[] sent, int span) {
        for (int start = 0; pilotUses > 0 && start < span; start += pilotPeriod) {
            Tiles.copy(block, 0, sent, start, antennas(), pilotUses);
        }
    }

    /** Information bits per use as Eb/N0 counts them: tail bits, CRC and padding are ignored. */
    public double informationBitsPerUse() {
        return bitsPerLabel()
                * code().rate()
                * dataPerPeriod()
                / pilotPeriod
                / alphabet().usesPerLabel();
    }

    /** Moves the values of the data, {@code width} for each label, to the front of an array that holds all uses. */
    public void dropPilots(Object values, int width, int uses) {
        for (int data = 0; pilotUses > 0 && data < dataUses(uses); data += dataPerPeriod()) {
            move(values, width, useOf(data), data);
        }
    }

    /** The reverse of {@link #dropPilots}. */
    public void makeRoomForPilots(Object values, int width, int uses) {
        for (int data = (uses - 1) / pilotPeriod * dataPerPeriod();
                pilotUses > 0 && data >= 0;
                data -= dataPerPeriod()) {
            move(values, width, data, useOf(data));
        }
    }

    private void move(Object values, int width, int fromUse, int toUse) {
        int uses = alphabet().usesPerLabel();
        System.arraycopy(values, fromUse / uses * width, values, toUse / uses * width, dataPerPeriod() / uses * width);
    }

    public FrameLayout withMode(Mode other) {
        return new FrameLayout(frameUses, pilotUses, pilotPeriod, other, waveform, leadIn, pilotAmplitudes);
    }

    public FrameLayout withFrameUses(int uses) {
        return new FrameLayout(uses, pilotUses, pilotPeriod, mode, waveform, leadIn, pilotAmplitudes);
    }

    public FrameLayout withPilotAmplitudes(List<Double> amplitudes) {
        return new FrameLayout(frameUses, pilotUses, pilotPeriod, mode, waveform, leadIn, amplitudes);
    }

    /** By how much weak pilots raise the noise in an estimate, in the mean over the antennas. */
    public double pilotNoiseGain() {
        return pilotAmplitudes.stream()
                .mapToDouble(amplitude -> 1 / (amplitude * amplitude))
                .average()
                .orElseThrow();
    }

    /** The antennas of the array that sends the frame. */
    public int antennas() {
        return pilotAmplitudes.size();
    }
}

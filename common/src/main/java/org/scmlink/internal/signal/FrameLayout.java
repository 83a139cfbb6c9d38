package org.scmlink.internal.signal;

import org.scmlink.internal.coding.Fec;

/**
 * Where the pilots, data and payload of a frame lie. A frame starts a pilot period. With pilots, its samples run on
 * through the pilot block that follows it, so that every frame can be received alone.
 *
 * @param pilotUses the length of a pilot block, or 0
 * @param pilotPeriod uses from one pilot block's start to the next; 1 without pilots
 */
public record FrameLayout(int frameUses, int pilotUses, int pilotPeriod, int bitsPerUse, Fec fec) {
    /** The uses that have samples in a frame that counts {@code uses}. */
    public int span(int uses) {
        return (uses + pilotPeriod - 1) / pilotPeriod * pilotPeriod + pilotUses;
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

    public int labelBits(int uses) {
        return dataUses(uses) * bitsPerUse;
    }

    /** The most payload that so many uses carry. */
    public int payloadBytes(int uses) {
        return fec.informationBits(labelBits(uses)) / Byte.SIZE;
    }

    public int fullPayloadBytes() {
        return payloadBytes(frameUses);
    }

    /** The fewest uses, in whole pilot periods, that carry a payload. */
    public int usesFor(int payloadBytes) {
        int bitsPerPeriod = dataPerPeriod() * bitsPerUse;
        return (fec.codedBits(payloadBytes * Byte.SIZE) + bitsPerPeriod - 1) / bitsPerPeriod * pilotPeriod;
    }

    /** The size of an array that holds any frame's packed labels or payload. */
    public int packedCapacity() {
        return Labels.bytes(labelBits(frameUses)) + Labels.SLACK;
    }

    /** Information bits per use as Eb/N0 counts them: tail bits, CRC and padding are ignored. */
    public double informationBitsPerUse() {
        return bitsPerUse * fec.rate() * dataPerPeriod() / pilotPeriod;
    }

    /** Moves the values of the data uses, {@code width} for each, to the front of an array that holds all uses. */
    public void dropPilots(Object values, int width, int uses) {
        for (int data = 0; pilotUses > 0 && data < dataUses(uses); data += dataPerPeriod()) {
            System.arraycopy(values, useOf(data) * width, values, data * width, dataPerPeriod() * width);
        }
    }
}

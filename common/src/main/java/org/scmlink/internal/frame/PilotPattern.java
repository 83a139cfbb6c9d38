package org.scmlink.internal.frame;

import java.util.List;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.SingleCarrier;
import org.scmlink.internal.waveform.Waveform;

/**
 * Where the pilots and the data of a frame lie, and what the pilots are. Each period starts with a pilot block, in which every
 * antenna is a port of its own: on a single carrier the ports take turns, and on OFDM each has a comb of subcarriers.
 *
 * @param blockUses the length of a pilot block, or 0
 * @param period the uses from one pilot block's start to the next; without pilots one symbol, or one label
 * @param amplitudes one for each port
 */
public record PilotPattern(Waveform waveform, int blockUses, int period, List<Double> amplitudes) {
    public static final PilotPattern NONE = new PilotPattern(SingleCarrier.WAVEFORM, 0, 1, List.of());

    /** The fewest pilot symbols whose combs sample any channel within the prefix twice as densely as they must. */
    public static int usualBlockUses(Ofdm ofdm, int ports) {
        int portsPerSymbol = Math.max(1, Math.min(ofdm.used() / 2, ofdm.subcarriers() / (2 * ofdm.prefix() + 1)));
        return ofdm.used() * ((ports - 1) / portsPerSymbol + 1);
    }

    public boolean isPresent() {
        return blockUses > 0;
    }

    public int ports() {
        return amplitudes.size();
    }

    /** The periods that so many uses touch. */
    public int periods(int uses) {
        return (uses + period - 1) / period;
    }

    public int dataPerPeriod() {
        return period - blockUses;
    }

    public int dataUses(int uses) {
        return uses / period * dataPerPeriod() + Math.max(0, uses % period - blockUses);
    }

    /** The position in its frame of a data use. */
    public int useOf(int dataUse) {
        return isPresent() ? dataUse + (dataUse / dataPerPeriod() + 1) * blockUses : dataUse;
    }

    /** Whether some uses are all pilots. */
    public boolean covers(int start, int count) {
        return isPresent() && start % period + count <= blockUses;
    }

    /** The ports that share a pilot symbol, which is also the distance between the teeth of a comb. */
    public int combSpacing() {
        return (ports() - 1) / (blockUses / waveform.usesPerSymbol()) + 1;
    }

    /** The share of a symbol's uses that a port's comb takes. */
    public double combShare(int port) {
        int teeth = (waveform.usesPerSymbol() - 1 - port % combSpacing()) / combSpacing() + 1;
        return (double) teeth / waveform.usesPerSymbol();
    }

    /** The sign of a use of a pilot block. Equal signs would put all of an OFDM symbol's energy into a few samples. */
    public float sign(int pilot) {
        return waveform.hasSubcarriers() && SeedHash.at(0, pilot) < 0 ? -1 : 1;
    }

    /** By how much weak pilots raise the noise in an estimate, in the mean over the ports. */
    public double noiseGain() {
        return amplitudes.stream()
                .mapToDouble(amplitude -> 1 / (amplitude * amplitude))
                .average()
                .orElseThrow();
    }

    /** The uses of one pilot block. */
    public float[] block() {
        float[] block = Tiles.allocate(ports(), blockUses);
        for (int pilot = 0, used = waveform.usesPerSymbol(); pilot < blockUses; pilot++) {
            int groups = (ports() - 1) / combSpacing() + 1;
            int port = pilot / used % groups * combSpacing() + pilot % used % combSpacing();
            if (port < ports()) {
                block[Tiles.position(ports(), port, pilot)] =
                        amplitudes.get(port).floatValue() * sign(pilot);
            }
        }
        return block;
    }

    /** Writes the {@link #block} wherever it belongs among so many uses. */
    public void write(float[] block, float[] sent, int span) {
        for (int start = 0; isPresent() && start < span; start += period) {
            Tiles.copy(block, 0, sent, start, ports(), blockUses);
        }
    }

    public PilotPattern withAmplitudes(List<Double> others) {
        return new PilotPattern(waveform, blockUses, period, others);
    }
}

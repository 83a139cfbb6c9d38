package org.scmlink.channel.internal.stages;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.tile.Tiles;

/**
 * {@code exp(jφ)} for the carrier offset and Wiener phase noise. The walk is built from the top down, each midpoint from
 * the two ends of its interval, so any tile can be computed without those before it.
 */
public final class Phasors implements TileSource {
    private static final int LEVELS = 56;

    private final ChannelSettings channel;
    private final PhaseOrigin origin;
    private final Sampler sampler;
    private final long key;
    private final double stepCycles;
    /** The walk at both ends of the interval of 2^level tiles that holds the last tile asked for. */
    private final double[] starts = new double[LEVELS + 1];

    private final double[] ends = new double[LEVELS + 1];
    private final float[] steps = new float[Tiles.STREAM];
    private final float[] polar = new float[Tiles.STREAM];
    private long lastTile = -1;

    public Phasors(ChannelSettings channel, Kernel kernel) {
        this.channel = channel;
        origin = channel.origin();
        sampler = new Sampler(channel.seed(), Purpose.PHASE_STEPS, kernel);
        key = SeedHash.of(channel.seed(), Purpose.PHASE_WALK);
        stepCycles = Math.sqrt(channel.oscillator().stepVariance()) / (2 * Math.PI);
        ends[LEVELS] = Math.sqrt(Math.scalb((double) TILE, LEVELS)) * normal(0);
    }

    private double normal(long node) {
        long bits = SeedHash.at(key, node);
        return Math.sqrt(-2 * StrictMath.log(((bits >>> 32) + 0.5) * 0x1p-32))
                * StrictMath.cos(Math.PI * (int) bits * 0x1p-31);
    }

    private void descendTo(long tile) {
        for (int level = Math.min(LEVELS, Long.SIZE - Long.numberOfLeadingZeros(tile ^ lastTile)) - 1;
                level >= 0;
                level--) {
            double middle = (starts[level + 1] + ends[level + 1]) / 2
                    + Math.sqrt(Math.scalb(TILE / 2.0, level)) * normal(((tile >> level) | 1) << level);
            boolean second = ((tile >> level) & 1) == 1;
            starts[level] = second ? middle : starts[level + 1];
            ends[level] = second ? ends[level + 1] : middle;
        }
        lastTile = tile;
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
        double cycles = origin.carrierCyclesAt(tile * TILE, channel);
        double slope = channel.oscillator().offsetAt(tile * TILE + 0.5);
        double drift = channel.oscillator().drift();
        cycles += (drift / 2 * (tile * TILE) * (tile * TILE)) % 1;
        if (stepCycles > 0) {
            descendTo(tile);
            sampler.seek(tile);
            sampler.gaussian(2, steps, 0, 1);
            double sum = 0;
            for (int lane = 0; lane < TILE; lane++) {
                sum += steps[lane];
            }
            cycles += stepCycles * starts[0];
            slope += stepCycles * (ends[0] - starts[0] - sum) / TILE;
        }
        cycles -= Math.rint(cycles);
        if (drift != 0 && stepCycles == 0) {
            sweep(cycles, slope, drift, out, offset);
            return;
        }
        for (int lane = 0; lane < TILE; lane++) {
            polar[lane] = 1;
            polar[TILE + lane] = (float) (2 * (cycles - Math.rint(cycles)));
            cycles += slope + stepCycles * steps[lane];
            slope += drift;
        }
        sampler.toCartesian(polar);
        System.arraycopy(polar, 0, out, offset, Tiles.STREAM);
    }

    /** A chirp by recursion in double precision, as the sampler's sine is good to only five digits. */
    private static void sweep(double cycles, double slope, double drift, float[] out, int offset) {
        double re = StrictMath.cos(2 * Math.PI * cycles);
        double im = StrictMath.sin(2 * Math.PI * cycles);
        double stepRe = StrictMath.cos(2 * Math.PI * (slope % 1));
        double stepIm = StrictMath.sin(2 * Math.PI * (slope % 1));
        double driftRe = StrictMath.cos(2 * Math.PI * drift);
        double driftIm = StrictMath.sin(2 * Math.PI * drift);
        for (int lane = 0; lane < TILE; lane++) {
            out[offset + lane] = (float) re;
            out[offset + TILE + lane] = (float) im;
            double before = re;
            re = before * stepRe - im * stepIm;
            im = before * stepIm + im * stepRe;
            before = stepRe;
            stepRe = before * driftRe - stepIm * driftIm;
            stepIm = before * driftIm + stepIm * driftRe;
        }
    }
}

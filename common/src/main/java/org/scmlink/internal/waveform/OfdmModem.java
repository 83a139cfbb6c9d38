package org.scmlink.internal.waveform;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.internal.fft.Fft;
import org.scmlink.internal.tile.Tiles;

/** The FFTs and prefixes of {@link Ofdm}. */
final class OfdmModem implements Modem {
    private final Ofdm ofdm;
    private final int streams;
    private final int size;
    private final Fft fft;
    private final float[] grid;
    private final float[] cosines;
    private final float[] sines;

    OfdmModem(Ofdm ofdm, int streams, int mostUses, Kernel kernel) {
        this.ofdm = ofdm;
        this.streams = streams;
        size = ofdm.subcarriers();
        fft = new Fft(size, kernel);
        grid = Tiles.allocate(streams, mostUses);
        cosines = fft.re.clone();
        sines = fft.im.clone();
    }

    @Override
    public float[] usesOf(float[] samples) {
        return grid;
    }

    @Override
    public void modulate(int uses, float[] samples) {
        for (int use = 0, start = 0; use < uses; use += ofdm.used(), start += ofdm.samplesPerSymbol()) {
            for (int stream = 0; stream < streams; stream++) {
                ofdm.toBins(grid, streams, stream, use, fft);
                fft.inverse();
                Tiles.fromParts(
                        fft.re,
                        fft.im,
                        Fft.FIRST + size - ofdm.prefix(),
                        samples,
                        streams,
                        stream,
                        start,
                        ofdm.prefix());
                Tiles.fromParts(fft.re, fft.im, Fft.FIRST, samples, streams, stream, start + ofdm.prefix(), size);
            }
        }
    }

    @Override
    public void demodulate(float[] samples, int uses, ActiveUses active, double cyclesPerSample) {
        for (int i = 0; cyclesPerSample != 0 && i < size; i++) {
            double angle = -2 * Math.PI * cyclesPerSample * (i - (size - 1) / 2.0);
            cosines[Fft.FIRST + i] = (float) StrictMath.cos(angle);
            sines[Fft.FIRST + i] = (float) StrictMath.sin(angle);
        }
        for (int use = 0, start = ofdm.prefix(); use < uses; use += ofdm.used(), start += ofdm.samplesPerSymbol()) {
            for (int stream = 0; stream < streams && active.has(use); stream++) {
                Tiles.toParts(samples, streams, stream, start, size, fft.re, fft.im, Fft.FIRST);
                if (cyclesPerSample != 0) {
                    fft.multiply(cosines, sines);
                }
                fft.forward();
                ofdm.fromBins(fft, grid, streams, stream, use);
            }
        }
    }

    /** The angle between each prefix and the end of its symbol. Samples that the symbol before has spoilt count less. */
    @Override
    public double carrierOffset(float[] samples, int uses) {
        double sumRe = 0;
        double sumIm = 0;
        for (int position = 0; position < ofdm.prefix(); position++) {
            double re = 0;
            double im = 0;
            double energy = Double.MIN_NORMAL;
            for (int index = position; index < ofdm.samples(uses); index += ofdm.samplesPerSymbol()) {
                for (int stream = 0; stream < streams; stream++) {
                    int a = Tiles.position(streams, stream, index);
                    int b = Tiles.position(streams, stream, index + size);
                    re += samples[a] * samples[b] + samples[a + TILE] * samples[b + TILE];
                    im += samples[a] * samples[b + TILE] - samples[a + TILE] * samples[b];
                    energy += (samples[a] * samples[a]
                                    + samples[a + TILE] * samples[a + TILE]
                                    + samples[b] * samples[b]
                                    + samples[b + TILE] * samples[b + TILE])
                            / 2;
                }
            }
            double likeness = Math.sqrt(re * re + im * im) / energy;
            double weight = likeness / Math.max(1e-5, 1 - likeness * likeness);
            sumRe += weight * re;
            sumIm += weight * im;
        }
        return StrictMath.atan2(sumIm, sumRe) / (2 * Math.PI * size);
    }
}

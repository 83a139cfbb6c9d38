package org.scmlink.internal.waveform;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.scmlink.internal.tile.Tiles;

/** The FFTs and prefixes of {@link Ofdm}. */
final class OfdmModem implements Modem {
    static {
        // Callers have their own threads.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final Ofdm ofdm;
    private final int streams;
    private final int size;
    private final float scale;
    private final FloatFFT_1D fft;
    private final float[] grid;
    private final float[] work;
    private final float[] turns;
    private final int[] bins;

    OfdmModem(Ofdm ofdm, int streams, int mostUses) {
        this.ofdm = ofdm;
        this.streams = streams;
        size = ofdm.subcarriers();
        scale = (float) (1 / Math.sqrt(size));
        fft = new FloatFFT_1D(size);
        grid = Tiles.allocate(streams, mostUses);
        work = new float[2 * size];
        turns = new float[2 * size];
        bins = IntStream.range(0, ofdm.used())
                .map(use -> 2 * Math.floorMod(ofdm.frequency(use), size))
                .toArray();
    }

    @Override
    public float[] usesOf(float[] samples) {
        return grid;
    }

    @Override
    public void modulate(int uses, float[] samples) {
        for (int symbol = 0; symbol * bins.length < uses; symbol++) {
            int start = symbol * ofdm.samplesPerSymbol();
            for (int stream = 0; stream < streams; stream++) {
                Arrays.fill(work, 0);
                for (int use = 0; use < bins.length; use++) {
                    int at = Tiles.position(streams, stream, symbol * bins.length + use);
                    work[bins[use]] = grid[at] * scale;
                    work[bins[use] + 1] = grid[at + TILE] * scale;
                }
                fft.complexInverse(work, false);
                Tiles.fromPairs(work, 2 * (size - ofdm.prefix()), samples, streams, stream, start, ofdm.prefix());
                Tiles.fromPairs(work, 0, samples, streams, stream, start + ofdm.prefix(), size);
            }
        }
    }

    @Override
    public void demodulate(float[] samples, int uses, double cyclesPerSample) {
        for (int i = 0; cyclesPerSample != 0 && i < size; i++) {
            double angle = -2 * Math.PI * cyclesPerSample * (i - (size - 1) / 2.0);
            turns[2 * i] = (float) StrictMath.cos(angle);
            turns[2 * i + 1] = (float) StrictMath.sin(angle);
        }
        for (int symbol = 0; symbol * bins.length < uses; symbol++) {
            for (int stream = 0; stream < streams; stream++) {
                Tiles.toPairs(
                        samples, streams, stream, symbol * ofdm.samplesPerSymbol() + ofdm.prefix(), size, work, 0);
                for (int i = 0; cyclesPerSample != 0 && i < work.length; i += 2) {
                    float re = work[i];
                    work[i] = re * turns[i] - work[i + 1] * turns[i + 1];
                    work[i + 1] = re * turns[i + 1] + work[i + 1] * turns[i];
                }
                fft.complexForward(work);
                for (int use = 0; use < bins.length; use++) {
                    int at = Tiles.position(streams, stream, symbol * bins.length + use);
                    grid[at] = work[bins[use]] * scale;
                    grid[at + TILE] = work[bins[use] + 1] * scale;
                }
            }
        }
    }

    /** The angle between each prefix and the end of its symbol. Samples that echoes of the symbol before have spoilt count less. */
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

package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.DelayFilter;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Puts the delayed end of the symbol before into the start of a prefix, in place of the symbol's own cyclic continuation. No FFT
 * window holds these samples, so a straight line between two samples is enough for a delay that lies between them.
 */
final class PrefixOverlap {
    private final DelayLine line;
    private final Ofdm ofdm;
    private final int length;

    /** What came before the symbol, less its continuation; then silence. */
    private final float[] difference;

    private final float[] overlap;

    PrefixOverlap(ChannelSettings channel, Ofdm ofdm, PathGains paths, Kernel kernel) {
        this.ofdm = ofdm;
        line = new DelayLine(paths, tap -> DelayFilter.line(tap.delay()), channel, kernel);
        length = line.memory();
        difference = Tiles.allocate(channel.txAntennas(), 2 * length);
        overlap = Tiles.allocate(channel.rxAntennas(), length);
    }

    void add(Signal signal, int start, float[] earlier, int earlierEnd, float[][] re, float[][] im, int prefixAt) {
        int tx = signal.streams;
        for (int i = 0; i < length; i++) {
            int before = Tiles.position(tx, 0, earlierEnd - length + i);
            int own = Tiles.position(tx, 0, start + ofdm.subcarriers() - length + i);
            int to = Tiles.position(tx, 0, i);
            for (int row = 0; row < tx * Tiles.STREAM; row += TILE) {
                difference[to + row] = earlier[before + row] - signal.samples[own + row];
            }
        }
        line.remember(difference, length);
        line.pass(signal.first + start, length, difference, length, overlap, 0);
        for (int n = 0; n < re.length; n++) {
            for (int i = 0; i < length; i++) {
                int at = Tiles.position(re.length, n, i);
                re[n][prefixAt + i] += overlap[at];
                im[n][prefixAt + i] += overlap[at + TILE];
            }
        }
    }
}

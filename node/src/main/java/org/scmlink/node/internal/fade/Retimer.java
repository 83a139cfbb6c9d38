package org.scmlink.node.internal.fade;

import java.util.List;
import java.util.stream.Stream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.ForeignStream;
import org.scmlink.channel.internal.timing.ClockOffset;
import org.scmlink.channel.internal.timing.LongDelay;

/** Brings blocks of input through the delay and the clock offset, if there are any. Not thread-safe. */
final class Retimer {
    private final List<LongDelay> delays;
    private final List<ClockOffset> clocks;
    private final int mostSamples;

    /** Where a block goes, for each antenna. */
    final float[][] in;

    private int waiting;
    private int used;

    Retimer(ChannelSettings channel, int mostSamples) {
        ForeignStream stream = channel.stream();
        this.mostSamples = mostSamples;
        in = new float[channel.txAntennas()][2 * mostSamples];
        delays = Stream.generate(() -> new LongDelay(stream.bufferedDelay()))
                .limit(in.length)
                .toList();
        clocks = Stream.generate(() -> new ClockOffset(stream.clockOffset(), mostSamples))
                .limit(stream.clockOffset() == 0 ? 0 : in.length)
                .toList();
    }

    /** Takes the first samples of {@link #in}, once nothing is available. */
    void push(int count) {
        for (int m = 0; m < in.length; m++) {
            delays.get(m).apply(in[m], count);
            if (!clocks.isEmpty()) {
                clocks.get(m).push(in[m], count);
            }
        }
        waiting = count;
        used = 0;
    }

    void end() {
        clocks.forEach(ClockOffset::end);
    }

    int available() {
        return clocks.isEmpty()
                ? waiting - used
                : Math.min(mostSamples, clocks.get(0).available());
    }

    /** Puts the next samples of each antenna at the start of an array. */
    void pull(float[][] out, int count) {
        for (int m = 0; m < in.length; m++) {
            if (!clocks.isEmpty()) {
                clocks.get(m).pull(out[m], count);
            } else if (count == waiting) {
                float[] whole = in[m];
                in[m] = out[m];
                out[m] = whole;
            } else {
                System.arraycopy(in[m], 2 * used, out[m], 0, 2 * count);
            }
        }
        used += count;
    }
}

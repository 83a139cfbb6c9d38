package org.scmlink.channel.internal.paths;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.internal.waveform.Ofdm;

/**
 * Paths for OFDM symbols, which are sums of tones. A path rotates each subcarrier by its delay, and moves the boundary between
 * symbols to the next whole sample. So there is no filter, no latency and no loss at the band's edge.
 */
final class OfdmPaths extends Paths {
    /** With more points of the fading's grid in a symbol, a transform for each costs more than one for each path. */
    private static final int MOST_STEPS_A_SYMBOL = 4;

    private final Ofdm ofdm;
    private final int leadIn;
    private final @Nullable TapsWithinPrefix withinPrefix;
    private final List<DelayedCopies> others;
    private final WindowResponse response;

    OfdmPaths(ChannelSettings channel, Ofdm ofdm, Kernel kernel) {
        super(channel, kernel);
        this.ofdm = ofdm;
        leadIn = leadIn(channel, ofdm);
        // A stage before the paths may spread the signal over the empty subcarriers.
        boolean isFirst = channel.hardware().transmitter().isEmpty();
        Ofdm band = isFirst ? ofdm : new Ofdm(ofdm.subcarriers(), ofdm.subcarriers(), ofdm.prefix());
        Predicate<Profile.Tap> isWithinPrefix = isWithinPrefix(channel, ofdm);
        PathGains early = new PathGains(this, isWithinPrefix);
        withinPrefix = early.taps.isEmpty() ? null : new TapsWithinPrefix(channel, band, early, kernel);
        others = channel.profile().paths().stream()
                .filter(isWithinPrefix.negate())
                .map(DelayedCopies::advance)
                .distinct()
                .map(advance -> new DelayedCopies(
                        channel,
                        ofdm,
                        advance,
                        kernel,
                        new PathGains(this, isWithinPrefix.negate().and(tap -> DelayedCopies.advance(tap) == advance))))
                .toList();
        response = new WindowResponse(channel, ofdm, new PathGains(this, tap -> true), kernel);
    }

    private static Predicate<Profile.Tap> isWithinPrefix(ChannelSettings channel, Ofdm ofdm) {
        boolean slow = PathGains.step(channel) >= ofdm.samplesPerSymbol() / MOST_STEPS_A_SYMBOL;
        return tap -> slow && tap.boundary() <= ofdm.prefix();
    }

    /** A delay between samples needs whole symbols, unless it stays within the prefix. */
    static int leadIn(ChannelSettings channel, Ofdm ofdm) {
        int symbol = ofdm.samplesPerSymbol();
        return channel.profile().paths().stream()
                .mapToInt(tap -> tap.boundary() <= ofdm.prefix() || tap.delay() == tap.boundary()
                        ? tap.boundary()
                        : (tap.boundary() + symbol - 1) / symbol * symbol)
                .max()
                .orElseThrow();
    }

    @Override
    void fade(Signal signal, float[] earlier, float[] received, float @Nullable [] csi) {
        for (int start = 0, use = 0; start < signal.count; start += ofdm.samplesPerSymbol(), use += ofdm.used()) {
            if (withinPrefix != null && !active.has(use)) {
                withinPrefix.silence(start, received);
            } else if (withinPrefix != null) {
                withinPrefix.fade(
                        signal, start, start == 0 ? earlier : signal.samples, start == 0 ? leadIn : start, received);
            }
            if (csi != null) {
                response.write((signal.first + start) / ofdm.samplesPerSymbol(), entryGains, csi, use);
            }
        }
        if (withinPrefix == null) {
            Arrays.fill(received, 0);
        }
        for (int group = 0; group < others.size(); group++) {
            others.get(group).add(signal, earlier, leadIn, received);
        }
    }

    @Override
    public void foresee(long firstUse, int uses, float[] csi) {
        clock.enter(firstUse);
        for (int use = 0; use < uses; use += ofdm.used()) {
            response.write((firstUse + use) / ofdm.used(), entryGains, csi, use);
        }
    }

    @Override
    public void trueMatrix(long firstUse, int use, boolean offsetRemoved, float[] out, int offset) {
        clock.enter(firstUse);
        response.at(firstUse + use, offsetRemoved, out, offset);
        for (int part = 0; part < 2 * entryGains.length; part++) {
            out[offset + part] *= entryGains[part / 2];
        }
    }
}

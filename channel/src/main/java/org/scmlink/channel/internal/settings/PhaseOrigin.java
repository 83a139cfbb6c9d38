package org.scmlink.channel.internal.settings;

/** Where fading and carrier stood when their speeds last changed, so that a live change makes no jump in phase. */
public record PhaseOrigin(long sample, double dopplerCycles, double carrierCycles) {
    public static final PhaseOrigin START = new PhaseOrigin(0, 0, 0);

    public double dopplerCyclesAt(long at, ChannelSettings channel) {
        return dopplerCycles + channel.doppler() * (at - sample);
    }

    public double carrierCyclesAt(long at, ChannelSettings channel) {
        return carrierCycles + channel.oscillator().offset() * (at - sample);
    }

    /** The origin for a channel that takes over from another at a sample. */
    public PhaseOrigin handOver(long at, ChannelSettings before, ChannelSettings after) {
        return before.doppler() == after.doppler()
                        && before.oscillator().offset() == after.oscillator().offset()
                ? this
                : new PhaseOrigin(at, dopplerCyclesAt(at, before), carrierCyclesAt(at, before) % 1);
    }
}

package org.scmlink.internal.scenario;

import static org.scmlink.internal.signal.Tiles.TILE;

import java.math.BigInteger;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.signal.Fading;
import org.scmlink.internal.signal.FadingBlocks;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Tiles;
import org.scmlink.internal.wire.Wire;

/** Resolves the {@code link} section: frames, pilots and FEC. */
record LayoutResolver(Values values, int txAntennas, int rxAntennas, long coherence, CsiMode csi) {
    private static final int USUAL_FRAME_USES = 8192;
    private static final int CODED_FRAME_USES = 4096;
    private static final int MAX_FRAME_USES = 1 << 20;
    /** Long frames spread the cost of system calls and wake-ups; much past this they only spill out of the cache. */
    private static final int USUAL_MOST_BYTES = 1_200_000;

    /** Room on the wire for the header, packet ends and probes. */
    private static final int OVERHEAD_BYTES = 1 << 18;

    FrameLayout layout(int bitsPerUse) {
        Fec fec = values.choice(Key.FEC, Fec.NONE);
        int pilotUses = 0;
        int period = 1;
        if (values.has(Key.PILOT_USES) != values.has(Key.PILOT_PERIOD)) {
            Key given = values.has(Key.PILOT_USES) ? Key.PILOT_USES : Key.PILOT_PERIOD;
            throw values.error(given, "needs " + (given == Key.PILOT_USES ? Key.PILOT_PERIOD : Key.PILOT_USES));
        }
        if (values.has(Key.PILOT_USES)) {
            pilotUses = values.smallCount(Key.PILOT_USES, 0, 1, MAX_FRAME_USES - 1);
            if (pilotUses % txAntennas != 0) {
                throw values.error(
                        Key.PILOT_USES,
                        "must be a multiple of the " + txAntennas + " transmit antennas, not " + pilotUses);
            }
            period = values.smallCount(Key.PILOT_PERIOD, 0, pilotUses + 1, MAX_FRAME_USES);
        }
        // A frame is one code word, whose length must not shift with unrelated keys along a curve.
        int usual = fec == Fec.NONE ? USUAL_FRAME_USES : CODED_FRAME_USES;
        int mostBytes = fec == Fec.NONE ? USUAL_MOST_BYTES : Wire.MAX_MESSAGE_BYTES * 3 / 4;
        while (usual > TILE && wireBytes(usual) > mostBytes) {
            usual /= 2;
        }
        int asked = values.smallCount(Key.FRAME_USES, usual, 1, MAX_FRAME_USES);
        FrameLayout layout = new FrameLayout(Math.max(1, asked / period) * period, pilotUses, period, bitsPerUse, fec);
        long bytes = wireBytes(layout.span(layout.frameUses())) + OVERHEAD_BYTES;
        if (bytes > Wire.MAX_MESSAGE_BYTES) {
            throw values.error(
                    period > asked ? Key.PILOT_PERIOD : Key.FRAME_USES,
                    "makes a wire frame of up to " + bytes + " bytes; the limit is 16 MiB");
        }
        if (layout.fullPayloadBytes() == 0) {
            throw values.error(
                    Key.FRAME_USES, "must be at least " + layout.usesFor(1) + " for a frame to carry a byte");
        }
        return layout;
    }

    /** An upper limit for either hop, with five bytes a use for the reference bits. */
    private long wireBytes(int span) {
        long blocks = csi == CsiMode.GIVEN ? FadingBlocks.most(coherence, span) : 0;
        long padded = (long) Tiles.count(span) * TILE;
        long samples = Math.max(padded * txAntennas, padded * rxAntennas + blocks * txAntennas * rxAntennas);
        return samples * 2 * Float.BYTES + 5L * span;
    }

    void checkPilots(FrameLayout layout, ChannelSettings channel) {
        if (csi == CsiMode.GIVEN) {
            return;
        }
        values.require(Key.PILOT_USES, Key.CSI);
        if (channel.doppler() > 0 || channel.fading() == Fading.NONE) {
            return;
        }
        long period = layout.pilotPeriod();
        long longestWait = period
                - BigInteger.valueOf(coherence).gcd(BigInteger.valueOf(period)).longValue();
        if (longestWait + layout.pilotUses() > coherence) {
            throw values.error(
                    Key.PILOT_PERIOD,
                    "leaves some fading blocks without pilots: make " + Key.COHERENCE_USES + " (now " + coherence
                            + ") a multiple of " + period + ", or set " + Key.DOPPLER);
        }
    }
}

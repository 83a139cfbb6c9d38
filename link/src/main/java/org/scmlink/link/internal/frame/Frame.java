package org.scmlink.link.internal.frame;

import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;

/** One frame on its way through the link. Buffers are allocated once and reused; each stage fills in its part. */
public final class Frame {
    /** Uses of a frame at which the true channel is noted, to rate an estimate. */
    public static final int PROBES = 4;

    /** Kernels treat all tiles alike, so a spot check needs few. */
    private static final int CHECKED_USES = 2 * Tiles.TILE;

    public final FrameHeader header;

    /** Sent samples between transmitter and channel; received ones after the channel. */
    public final float[] samples;

    /** The given estimate of each fading block; entry (n, m) is stream {@code m · N + n}. */
    public final float[] csi;

    /** On the way into a channel with echoes, the samples that were sent just before these. */
    public final float[] leadIn;

    /** What was sent, for counting errors only. */
    public final Reference reference;

    private Frame(Settings settings, int streams, int csiBlocks, boolean probed, int leadInSamples) {
        FrameLayout layout = settings.layout();
        header = new FrameHeader();
        samples = Tiles.allocate(streams, layout.samples(layout.frameUses()));
        leadIn = Tiles.allocate(streams, leadInSamples);
        csi = Tiles.allocate(settings.channelEntries(), csiBlocks);
        int bytes = settings.packedCapacity();
        reference = new Reference(
                new byte[bytes],
                new byte[layout.referenceBytes(bytes)],
                new float[probed ? PROBES * 2 * settings.channelEntries() : 0]);
    }

    private Frame(Frame whole) {
        header = new FrameHeader();
        header.copyFrom(whole.header);
        samples = whole.samples;
        csi = whole.csi;
        leadIn = whole.leadIn;
        reference = whole.reference;
    }

    /** What a spot check repeats: the frame's first uses where they do not depend on the rest, or else all of it. */
    public Frame checkedPart(Settings settings) {
        if (!settings.countsIgnoreFraming()
                || header.uses < 2 * CHECKED_USES
                || header.countedBits < settings.layout().labelBits(CHECKED_USES)) {
            return this;
        }
        Frame part = new Frame(this);
        part.header.fillUses(settings.layout(), CHECKED_USES);
        return part;
    }

    /** Copies a frame of the same hop. */
    public void copyFrom(Frame other) {
        header.copyFrom(other.header);
        System.arraycopy(other.samples, 0, samples, 0, samples.length);
        System.arraycopy(other.csi, 0, csi, 0, csi.length);
        System.arraycopy(other.leadIn, 0, leadIn, 0, leadIn.length);
        System.arraycopy(other.reference.labels, 0, reference.labels, 0, reference.labels.length);
        System.arraycopy(other.reference.payload, 0, reference.payload, 0, reference.payload.length);
        System.arraycopy(other.reference.probes, 0, reference.probes, 0, reference.probes.length);
    }

    /** A frame for the hop into the channel. */
    public static Frame sent(Settings settings) {
        return new Frame(
                settings, settings.txAntennas(), 0, false, settings.layout().leadIn());
    }

    /** A frame for the hop out of the channel. */
    public static Frame received(Settings settings) {
        FrameLayout layout = settings.layout();
        boolean given = settings.receiver().isCsiGiven();
        int blocks = FadingBlocks.most(settings.csiUses(), layout.span(layout.frameUses()));
        return new Frame(settings, settings.rxAntennas(), given ? blocks : 0, !given, 0);
    }

    /** The use at which a probe is taken: a data use, scattered so that all positions are rated alike. */
    public int probeUse(FrameLayout layout, int probe) {
        int dataUses = layout.pilots().dataUses(header.uses);
        long scattered = SeedHash.mix(header.firstUse * PROBES + probe + 1) >>> 1;
        return dataUses == 0 ? 0 : layout.pilots().useOf((int) (scattered % dataUses));
    }

    /** The section of a frame that no detector may see. */
    public static final class Reference {
        /** The labels of the data uses, packed. */
        public final byte[] labels;

        /** With FEC, the scrambled payload. */
        public final byte[] payload;

        /** With an estimating receiver, the true H at each probe, as real and imaginary part of each entry. */
        public final float[] probes;

        private Reference(byte[] labels, byte[] payload, float[] probes) {
            this.labels = labels;
            this.payload = payload;
            this.probes = probes;
        }
    }
}

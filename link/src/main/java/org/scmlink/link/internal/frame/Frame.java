package org.scmlink.link.internal.frame;

import org.scmlink.channel.internal.paths.InterfererPaths;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;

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

    /** The interferers' channels, one set for each matrix of the given estimate; see {@link InterfererPaths#describe}. */
    public final float[] interferers;

    /** On the way into a channel with delayed taps, the samples that were sent just before these. */
    public final float[] leadIn;

    /** The precoders with which the frame was sent; see {@link PrecoderGrid}. */
    public final float[] precoders;

    /** What was sent, for counting errors only. */
    public final Reference reference;

    private final FrameFormat format;

    private Frame(FrameFormat format, int streams, int csiBlocks, boolean probed, int leadInSamples) {
        this.format = format;
        FrameLayout layout = format.layout();
        header = new FrameHeader();
        samples = Tiles.allocate(streams, layout.samples(layout.frameUses()));
        leadIn = Tiles.allocate(streams, leadInSamples);
        csi = Tiles.allocate(format.channelEntries(), csiBlocks);
        interferers = new float[format.interfererFloats(csiBlocks)];
        precoders = new float[(int) format.precoders().mostFloats(layout.span(layout.frameUses()))];
        int bytes = format.packedCapacity();
        reference = new Reference(
                new byte[bytes],
                new byte[layout.referenceBytes(bytes)],
                new float[probed ? PROBES * 2 * format.channelEntries() : 0]);
    }

    private Frame(Frame whole, float[] samples, float[] csi, float[] leadIn, float[] precoders, Reference reference) {
        this.precoders = precoders;
        interferers = whole.interferers.length == 0 ? whole.interferers : whole.interferers.clone();
        format = whole.format;
        header = new FrameHeader();
        header.copyFrom(whole.header);
        this.samples = samples;
        this.csi = csi;
        this.leadIn = leadIn;
        this.reference = reference;
    }

    public Frame copy() {
        return new Frame(
                this,
                samples.clone(),
                csi.clone(),
                leadIn.clone(),
                precoders.clone(),
                new Reference(reference.labels.clone(), reference.payload.clone(), reference.probes.clone()));
    }

    /** What a spot check repeats: the frame's first uses where they do not depend on the rest, or else all of it. */
    public Frame checkedPart() {
        if (!format.isDivisible()
                || header.uses < 2 * CHECKED_USES
                || header.countedBits < format.layout().labelBits(CHECKED_USES)) {
            return this;
        }
        Frame part = new Frame(this, samples, csi, leadIn, precoders, reference);
        part.header.fillUses(format.layout(), CHECKED_USES);
        return part;
    }

    public Baseband baseband() {
        return new Baseband(header, samples, csi, interferers, precoders);
    }

    /** Copies a frame of the same hop. */
    public void copyFrom(Frame other) {
        header.copyFrom(other.header);
        System.arraycopy(other.samples, 0, samples, 0, samples.length);
        System.arraycopy(other.csi, 0, csi, 0, csi.length);
        System.arraycopy(other.interferers, 0, interferers, 0, interferers.length);
        System.arraycopy(other.precoders, 0, precoders, 0, precoders.length);
        System.arraycopy(other.leadIn, 0, leadIn, 0, leadIn.length);
        System.arraycopy(other.reference.labels, 0, reference.labels, 0, reference.labels.length);
        System.arraycopy(other.reference.payload, 0, reference.payload, 0, reference.payload.length);
        System.arraycopy(other.reference.probes, 0, reference.probes, 0, reference.probes.length);
    }

    /** A frame for the hop into the channel. */
    public static Frame sent(FrameFormat format) {
        return new Frame(format, format.txAntennas(), 0, false, format.layout().leadIn());
    }

    /** A frame for the hop out of the channel. */
    public static Frame received(FrameFormat format) {
        FrameLayout layout = format.layout();
        boolean given = format.isCsiGiven();
        int blocks = FadingBlocks.most(format.csiUses(), layout.span(layout.frameUses()));
        return new Frame(format, format.rxAntennas(), given ? blocks : 0, format.isEstimated(), 0);
    }

    /** The use at which a probe is taken: a data use, scattered so that all positions are rated alike. */
    public int probeUse(int probe) {
        FrameLayout layout = format.layout();
        int dataUses = layout.pilots().dataUses(header.uses);
        long scattered = SeedHash.mix(header.firstUse * PROBES + probe + 1) >>> 1;
        return dataUses == 0 ? 0 : layout.pilots().useOf((int) (scattered % dataUses));
    }

    /** The section of a frame that no receiver may see. */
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

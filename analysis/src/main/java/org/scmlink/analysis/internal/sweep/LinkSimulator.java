package org.scmlink.analysis.internal.sweep;

import static org.scmlink.internal.signal.Tiles.TILE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.ChannelStage;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.receiver.internal.ReceiveStage;
import org.scmlink.transmitter.internal.Prbs;
import org.scmlink.transmitter.internal.TransmitStage;

/** The link's three stages in one thread, fed like {@code run} with its default source. Not thread-safe. */
public final class LinkSimulator {
    /** Where the length of frames changes no count, short ones stay in the cache. */
    private static final int CACHED_FRAME_USES = 512;

    private static final long LONG_STRETCH_USES = 1_000_000;

    private final Settings settings;
    private final Kernel kernel;
    private final FrameLayout layout;
    private final Prbs source = new Prbs(Prbs.DEFAULT_ORDER);
    private final byte[] payload;
    private final Frame sent;
    private final Frame received;
    private final TransmitStage transmitter;
    private Settings current;
    private ChannelStage channel;
    private ReceiveStage receiver;
    private @Nullable LinkSimulator twin;

    public LinkSimulator(Settings settings, Kernel kernel) {
        this.settings = settings;
        this.kernel = kernel;
        layout = settings.layout();
        payload = new byte[layout.packedCapacity()];
        sent = Frame.sent(settings);
        received = Frame.received(settings);
        transmitter = new TransmitStage(settings, kernel);
        current = settings;
        channel = new ChannelStage(settings, kernel);
        receiver = new ReceiveStage(settings, kernel);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean simulates(Settings other) {
        return other == settings;
    }

    /** Counts the uses from {@code firstUse}, which starts a frame, up to {@code endUse}. */
    public Counts run(long firstUse, long endUse) {
        Counts counts = new Counts();
        FrameHeader header = sent.header;
        boolean shorten = settings.countsIgnoreFraming() && layout.frameUses() % CACHED_FRAME_USES == 0;
        int frameUses = shorten ? CACHED_FRAME_USES : layout.frameUses();
        for (long use = firstUse; use < endUse; use += frameUses) {
            follow(settings.at(use));
            header.index = use / frameUses;
            header.firstUse = use;
            header.payloadOffset = header.index * layout.payloadBytes(frameUses);
            header.fillUses(layout, (int) Math.min(frameUses, endUse - use));
            source.fill(header.payloadOffset, payload, header.payloadBytes);
            transmitter.process(payload, sent);
            channel.process(sent, received);
            receiver.process(received, counts);
        }
        return counts;
    }

    /**
     * After a long stretch, repeats its first uses on both kernels. The Vector API is incubating, and a JIT that got it wrong
     * would otherwise give a plausible BER.
     */
    public void checkAgainstTwin(long firstUse, long endUse) {
        if (endUse - firstUse < LONG_STRETCH_USES || !Kernels.useVector(kernel)) {
            return;
        }
        if (twin == null) {
            twin = new LinkSimulator(settings, Kernel.SCALAR);
        }
        long end = firstUse + layout.pilotUses() + TILE;
        if (!Arrays.equals(run(firstUse, end).toBytes(), twin.run(firstUse, end).toBytes())) {
            throw new UncheckedIOException(new IOException(
                    "this JVM compiled the vector kernels wrongly; use another JDK, or --kernel scalar"));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void follow(Settings scheduled) {
        if (scheduled != current) {
            current = scheduled;
            channel = new ChannelStage(current, kernel);
            receiver = new ReceiveStage(current, kernel);
        }
    }
}

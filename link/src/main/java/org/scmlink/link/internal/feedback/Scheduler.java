package org.scmlink.link.internal.feedback;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.mode.Feedback;

/**
 * Decides what each frame of a link with feedback carries. Frame n takes the report of frame n − D, and no later one. If
 * that block failed, frame n sends it again, so D blocks take turns. It knows no clock and no socket. Not thread-safe.
 */
public final class Scheduler {
    /** The link gives up when the oldest bytes of a stream have been lost so often. */
    public static final int MOST_LOSSES = 1000;

    /** New data waits while it is so many blocks' lives ahead of the oldest undelivered byte. */
    private static final int WINDOW_LIVES = 4;

    private static final int MOST_WINDOW_BYTES = 16 << 20;

    private final Feedback feedback;
    private final List<FrameLayout> layouts;
    private final Cargo cargo;
    private final @Nullable Adaptation adaptation;
    private final TransportBlock[] blocks;
    private final LostBytes lost = new LostBytes();

    /** Where each of the last blocks of new data ended. */
    private final long[] window;

    private long newBlocks;
    private long frames;
    private long heard;
    private long nextUse;
    private long nextOffset;
    private boolean isExhausted;

    /** What the payload is, which decides the fate of a block that is lost or still open at the end. */
    public enum Cargo {
        /** It goes on without a lost block, and stops at once. */
        PATTERN,
        /** It goes on without a lost block, and is drained. */
        DATAGRAMS,
        /** Lost bytes are sent afresh, and it is drained. */
        STREAM
    }

    /** What {@link #next} made. */
    public enum Step {
        FRAME,
        /** No data waits and no block is open; ask again. */
        NOTHING,
        END,
        GAVE_UP
    }

    /** The source of new data. */
    public interface Supply {
        int END = -1;

        /** Returns the bytes that it wrote, 0 if none wait, or {@link #END}. With {@code hurried}, open blocks wait for the answer. */
        int read(FrameHeader header, byte[] out, int most, boolean hurried) throws IOException, InterruptedException;
    }

    /** What one of the last D frames carried. */
    private static final class TransportBlock {
        final FrameHeader header = new FrameHeader();
        final byte[] payload;
        boolean isOpen;
        int losses;

        TransportBlock(int capacity) {
            payload = new byte[capacity];
        }
    }

    /** The stream starts at a use, which is also its first payload offset, so that drops differ in their data. */
    public Scheduler(Feedback feedback, List<FrameLayout> layouts, Cargo cargo, long firstUse) {
        this.feedback = feedback;
        this.layouts = layouts;
        this.cargo = cargo;
        nextUse = firstUse;
        nextOffset = firstUse;
        adaptation = feedback.adapts() ? new Adaptation(feedback) : null;
        int capacity =
                layouts.stream().mapToInt(FrameLayout::packedCapacity).max().orElseThrow();
        blocks = Stream.generate(() -> new TransportBlock(capacity))
                .limit(feedback.delayFrames())
                .toArray(TransportBlock[]::new);
        window = new long
                [Math.max(
                        feedback.transportBlockFrames(),
                        Math.min(WINDOW_LIVES * feedback.transportBlockFrames(), MOST_WINDOW_BYTES / capacity))];
    }

    /** The frame whose report must be heard before the next frame is made, or -1. */
    public long awaited() {
        return heard <= frames - blocks.length ? heard : -1;
    }

    public void hear(Report report) {
        if (report.index() != awaited()) {
            throw new IllegalArgumentException("the report of frame " + report.index() + " is not due");
        }
        TransportBlock block = blocks[(int) (heard++ % blocks.length)];
        if (adaptation != null) {
            adaptation.hear(block.header.mode, report);
            if (block.isOpen && block.header.transmission == 0) {
                adaptation.learn(block.header.mode, report.crcPassed());
            }
        }
        boolean failed = block.isOpen && !report.crcPassed();
        block.isOpen = failed && ++block.header.transmission < feedback.transmissions();
        if (failed && !block.isOpen && cargo == Cargo.STREAM) {
            lost.add(block.header, block.payload, block.losses + 1);
        }
    }

    /** Fills in the next frame, once no report is {@link #awaited}. {@code usesLeft} are those before the user's limit. */
    public Step next(FrameHeader header, byte[] payload, long usesLeft, Supply supply)
            throws IOException, InterruptedException {
        if (awaited() >= 0) {
            throw new IllegalStateException("the report of frame " + awaited() + " is still due");
        }
        if (lost.losses() >= MOST_LOSSES) {
            return Step.GAVE_UP;
        }
        TransportBlock block = blocks[(int) (frames % blocks.length)];
        int frameUses = layouts.get(0).frameUses();
        boolean isCut = cargo == Cargo.PATTERN && usesLeft < frameUses;
        isExhausted |= usesLeft <= 0;
        if (!block.isOpen) {
            fill(block, supply);
        }
        if (isExhausted && (cargo == Cargo.PATTERN || !isBusy())) {
            return Step.END;
        }
        if (!isBusy()) {
            return Step.NOTHING;
        }
        header.copyFrom(block.header);
        System.arraycopy(block.payload, 0, payload, 0, header.payloadBytes);
        header.index = frames++;
        header.firstUse = nextUse;
        header.uses = isCut ? (int) usesLeft : frameUses;
        header.payloadBytes = isCut ? 0 : header.payloadBytes;
        header.transmission = isCut ? 0 : header.transmission;
        header.countedBits = layouts.get(header.mode).code().codedBits(header.payloadBytes * Byte.SIZE);
        nextUse += header.uses;
        return Step.FRAME;
    }

    /** Lost bytes go first. With no data at all, the block stays closed and its frame is idle. */
    private void fill(TransportBlock block, Supply supply) throws IOException, InterruptedException {
        FrameHeader header = block.header;
        header.mode = adaptation == null ? 0 : adaptation.mode();
        header.transmission = 0;
        header.hasArqFallback = cargo == Cargo.STREAM;
        header.payloadOffset = nextOffset;
        header.packets = 0;
        header.padBits = 0;
        header.payloadBytes = 0;
        block.losses = lost.losses();
        int most = layouts.get(header.mode).fullPayloadBytes();
        if (!lost.isEmpty()) {
            header.payloadBytes = lost.cut(header, block.payload, most);
        } else if (!isExhausted
                && (cargo != Cargo.STREAM || window[(int) (newBlocks % window.length)] <= oldestUndelivered())) {
            int bytes = supply.read(header, block.payload, most, isBusy());
            isExhausted = bytes == Supply.END;
            if (bytes > 0) {
                header.payloadBytes = bytes;
                nextOffset += bytes;
                window[(int) (newBlocks++ % window.length)] = nextOffset;
            }
        }
        block.isOpen = header.payloadBytes > 0;
        header.padBits = block.isOpen ? header.padBits : 0;
    }

    private boolean isBusy() {
        return oldestUndelivered() < nextOffset;
    }

    /** The offset before which every byte is known to have arrived or to be given up. */
    public long oldestUndelivered() {
        long oldest = Math.min(nextOffset, lost.firstOffset());
        for (TransportBlock block : blocks) {
            oldest = block.isOpen ? Math.min(oldest, block.header.payloadOffset) : oldest;
        }
        return oldest;
    }
}

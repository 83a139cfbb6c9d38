package org.scmlink.link.internal.feedback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.mode.Feedback;

/**
 * Decides what each frame carries, for links and sweeps. It knows no clock and no socket, and never waits: the caller asks
 * for a {@link #grant}, fills it from the source, and {@link #commit}s it. With feedback, frame n takes the report of frame
 * n − D and no later one, and sends that block again if it failed. On a timed link n counts air time, and the caller skips each frame that is not
 * {@link #isDue}. Not thread-safe.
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
    private final int frameUses;
    private final @Nullable ModeChooser adaptation;

    /** The floats of a reported precoder; 0 if none is reported. */
    private final int reportedFloats;

    private float[] precoders = {};

    /** The one whose turn it is comes first. There are none without feedback. */
    private final Deque<HarqProcess> processes = new ArrayDeque<>();

    private final LostBytes lost = new LostBytes();

    /** Where each of the last blocks of new data ended. */
    private final long[] window;

    private final LostPackets lostPackets = new LostPackets();
    private boolean isTimed;

    /** The uses from the start of a frame to that of a sounding, and where the next is due. */
    private long soundingUses = AirClock.NEVER;

    private long nextSoundingUse = AirClock.NEVER;

    private long newestPacket;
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

    /** What {@link #commit} made. */
    public enum Step {
        FRAME,
        /** No data waits and no block is open; ask again. */
        NOTHING,
        END,
        GAVE_UP
    }

    /**
     * Without feedback, a stream that starts at a later frame has the data that it would have had there. With feedback its
     * first use is its first payload offset, so that drops differ in their data.
     *
     * @param frameUses less than the format's only if that {@link FrameFormat#isDivisible}
     */
    public Scheduler(FrameFormat format, Cargo cargo, int frameUses, long firstUse) {
        this.cargo = cargo;
        this.frameUses = frameUses;
        feedback = format.feedback();
        layouts = format.layouts();
        nextUse = firstUse;
        nextOffset = feedback.hasReports()
                ? firstUse
                : firstUse / frameUses * format.layout().payloadBytes(frameUses);
        adaptation = feedback.adapts() ? ModeChooser.of(feedback) : null;
        reportedFloats = format.precoders().isReported()
                ? format.precoders().bands() * format.precoders().matrixFloats()
                : 0;
        int capacity = format.packedCapacity();
        Stream.generate(() -> new HarqProcess(capacity))
                .limit(feedback.delayFrames())
                .forEach(processes::add);
        int life = feedback.transportBlockFrames();
        window = new long[Math.max(life, Math.min(WINDOW_LIVES * life, MOST_WINDOW_BYTES / capacity))];
    }

    /** Makes the link a timed one, before its first frame. Only one that adapts or precodes by reports has a use for soundings. */
    public void keepTime(AirClock clock, long soundingNs) {
        isTimed = true;
        if (adaptation != null || reportedFloats > 0) {
            soundingUses = clock.useAt(soundingNs);
            nextSoundingUse = 0;
        }
    }

    /** The frame whose report must be heard before the next frame is made, or -1. */
    public long awaited() {
        return !processes.isEmpty() && processes.element().isAwaited ? heard : -1;
    }

    public void hear(Report report) {
        if (report.index() != awaited()) {
            throw new IllegalArgumentException("the report of frame " + report.index() + " is not due");
        }
        if (report.precoders().length != reportedFloats) {
            throw new InputException("a reported precoder does not fit the scenario");
        }
        precoders = report.precoders();
        heard++;
        HarqProcess process = processes.element();
        process.isAwaited = false;
        if (adaptation != null) {
            adaptation.hear(process.header.mode, report, process.reportsAhead);
            if (process.isOpen && process.header.transmission == 0) {
                adaptation.learn(process.header.mode, report.crcPassed());
            }
        }
        boolean failed = process.isOpen && !report.crcPassed();
        process.isOpen = failed && ++process.header.transmission < feedback.transmissions();
        if (failed && !process.isOpen && cargo == Cargo.STREAM) {
            lost.add(process.header, process.payload, process.losses + 1);
        }
        if (failed && process.header.firstPacket >= 0) {
            giveUpLostPackets(process);
        }
    }

    private void giveUpLostPackets(HarqProcess failed) {
        long oldest = Math.min(newestPacket, failed.header.firstPacket);
        for (HarqProcess process : processes) {
            oldest = process.isOpen ? Math.min(oldest, process.header.firstPacket) : oldest;
        }
        lostPackets.forgetBefore(oldest);
        if (!failed.isOpen) {
            lostPackets.add(failed.header);
        }
        failed.isOpen &= !lostPackets.cover(failed.header);
    }

    /** Whether a packet of a timed link is known to have lost a block. */
    public boolean isLost(long packet) {
        return lostPackets.contains(packet);
    }

    /** Whether a timed link has a frame to make now, or has reached its end. Ask it once no report is {@link #awaited}. */
    public boolean isDue(boolean dataWaits) {
        boolean repeats = !processes.isEmpty() && processes.element().isOpen;
        if (repeats || !lost.isEmpty()) {
            return true;
        }
        return isExhausted ? cargo == Cargo.PATTERN || !isBusy() : isSounding() || (dataWaits && !isAhead());
    }

    private boolean isSounding() {
        return !isExhausted && nextUse >= nextSoundingUse;
    }

    private boolean isAhead() {
        return feedback.isOn()
                && cargo == Cargo.STREAM
                && window[(int) (newBlocks % window.length)] > oldestUndelivered();
    }

    /** Leaves the air idle for this frame, and then until a use, but no further than the next report or sounding. */
    public void skipTo(long use) {
        long end = Math.max(nextUse + frameUses, Math.min(use, nextDutyUse()));
        for (long turn = (end - nextUse) / frameUses % Math.max(1, processes.size()); turn > 0; turn--) {
            processes.add(processes.remove());
        }
        nextUse = end;
    }

    /** The first use at which a report or a sounding is due; {@link AirClock#NEVER} if none is. */
    public long nextDutyUse() {
        long sounding = isExhausted ? AirClock.NEVER : nextSoundingUse;
        long use = nextUse;
        for (HarqProcess process : processes) {
            if (process.isAwaited) {
                return Math.min(sounding, use);
            }
            use += frameUses;
        }
        return sounding;
    }

    /**
     * Begins the next frame, once no report is {@link #awaited}, and returns how many new bytes it may carry. A retransmission
     * goes first, then lost bytes. {@code usesLeft} are those before the user's limit.
     */
    public int grant(FrameHeader header, byte[] payload, long usesLeft) {
        if (awaited() >= 0) {
            throw new IllegalStateException("the report of frame " + awaited() + " is still due");
        }
        HarqProcess process = processes.peek();
        if (process != null && process.isOpen) {
            header.copyFrom(process.header);
            System.arraycopy(process.payload, 0, payload, 0, header.payloadBytes);
        } else {
            header.beginBlock(
                    adaptation == null ? 0 : adaptation.mode(), nextOffset, feedback.isOn() && cargo == Cargo.STREAM);
        }
        // Open blocks are drained past the limit, in whole frames.
        header.uses = feedback.isOn() && cargo != Cargo.PATTERN ? frameUses : (int) Math.min(frameUses, usesLeft);
        int most = layouts.get(header.mode).payloadBytes(feedback.isOn() ? frameUses : header.uses);
        isExhausted |= usesLeft <= 0 || (most == 0 && cargo != Cargo.PATTERN);
        if (process != null && !process.isOpen) {
            process.losses = lost.losses();
            header.payloadBytes = lost.isEmpty() || hasGivenUp() ? 0 : lost.cut(header, payload, most);
        }

        return header.payloadBytes > 0 || isExhausted || isAhead() || hasGivenUp() ? 0 : most;
    }

    /** Completes the granted frame, in which the caller has put so many new bytes. With none at all, it is an idle one. */
    public Step commit(FrameHeader header, byte[] payload, int newBytes) {
        if (hasGivenUp()) {
            return Step.GAVE_UP;
        }
        header.payloadBytes += newBytes;
        nextOffset += newBytes;
        boolean hasWork = header.payloadBytes > 0 || isBusy();
        if (isExhausted && (cargo == Cargo.PATTERN || !hasWork)) {
            return Step.END;
        }
        // An untimed link has no other way to let time pass than to send idle frames.
        boolean sends = isTimed ? header.payloadBytes > 0 || isSounding() : hasWork;
        if (!sends && cargo != Cargo.PATTERN) {
            return Step.NOTHING;
        }
        nextSoundingUse = soundingUses == AirClock.NEVER ? soundingUses : nextUse + soundingUses;
        newestPacket = Math.max(newestPacket, header.firstPacket);
        header.reportedPrecoders = precoders;
        if (feedback.hasReports()) {
            keep(header, payload, newBytes > 0);
        }
        size(header);
        header.index = frames++;
        header.firstUse = nextUse;
        nextUse += header.uses;
        return Step.FRAME;
    }

    private void keep(FrameHeader header, byte[] payload, boolean isNew) {
        HarqProcess process = processes.remove();
        processes.add(process);
        process.isOpen = feedback.isOn() && header.payloadBytes > 0;
        process.isAwaited = true;
        process.reportsAhead = (int) (frames - heard + 1);
        header.padBits = header.payloadBytes > 0 ? header.padBits : 0;
        process.header.copyFrom(header);
        if (header.transmission == 0) {
            System.arraycopy(payload, 0, process.payload, 0, header.payloadBytes);
        }
        if (isNew) {
            window[(int) (newBlocks++ % window.length)] = nextOffset;
        }
    }

    /** An untimed frame without feedback is as short as its payload. One with feedback is whole, or carries nothing. */
    private void size(FrameHeader header) {
        FrameLayout layout = layouts.get(header.mode);
        if (feedback.isOn()) {
            header.transmission = header.uses < frameUses ? 0 : header.transmission;
            header.carry(layout, header.uses < frameUses ? 0 : header.payloadBytes);
        } else if (cargo == Cargo.PATTERN) {
            header.fillUses(layout, header.uses);
        } else {
            header.uses = isTimed ? header.uses : Math.min(layout.usesFor(header.payloadBytes), header.uses);
            header.carry(layout, header.payloadBytes);
        }
    }

    /** Says that the source has ended. */
    public void exhaust() {
        isExhausted = true;
    }

    private boolean hasGivenUp() {
        return lost.losses() >= MOST_LOSSES;
    }

    /** Whether blocks are open, which need the next frame to come even without new data. */
    public boolean isBusy() {
        return oldestUndelivered() < nextOffset;
    }

    /** The offset before which every byte is known to have arrived or to be given up. */
    public long oldestUndelivered() {
        long oldest = Math.min(nextOffset, lost.firstOffset());
        for (HarqProcess process : processes) {
            oldest = process.isOpen ? Math.min(oldest, process.header.payloadOffset) : oldest;
        }
        return oldest;
    }

    /** Where the next frame starts on the air. */
    public long nextUse() {
        return nextUse;
    }
}

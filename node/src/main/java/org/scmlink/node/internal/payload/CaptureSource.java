package org.scmlink.node.internal.payload;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.capture.Capture;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileIdentity;
import org.scmlink.node.internal.transport.Input;

/** The packets of a pcap or pcapng file or pipe, each at its time stamp. */
final class CaptureSource extends PacketSource {
    private static final long LONG_GAP_NS = 3_600_000_000_000L;

    private final boolean isFile;
    private volatile long originNs = Capture.Captured.NO_TIME;
    private volatile boolean isWhole;
    private volatile boolean isCutShort;
    private long lastNs;
    private long records;
    private boolean warnedOfGap;

    CaptureSource(Address address, Input input, Clock clock, Consumer<String> log) {
        super(address, input, PayloadFormat.PCAP, 0, clock, log);
        isFile = !address.isSocket() && Files.isRegularFile(path());
        if (isFile && !address.isStandard()) {
            // What is no capture is refused before a sink is touched.
            try (InputStream in = Files.newInputStream(path())) {
                Capture.open(in);
            } catch (IOException | InputException e) {
                throw unreadable(e);
            }
        }
    }

    private Path path() {
        return Path.of(address.isStandard() ? "/dev/stdin" : address.name());
    }

    private InputException unreadable(Exception cause) {
        return new InputException("cannot read the capture " + address + (records > 0 ? " after packet " + records : "")
                + ": " + Causes.reason(cause));
    }

    @Override
    void fetch() throws InterruptedException {
        try {
            Capture capture = Capture.open(input.asStream());
            for (Capture.Captured record; !arrivals.isStopping() && (record = capture.next()) != null; ) {
                arrivals.put(toPacket(record));
            }
        } catch (EOFException e) {
            if (!arrivals.isStopping()) {
                log.accept("warning: the capture " + address + " ends inside a record; the " + records
                        + " packets before it are kept");
            }
        } catch (IOException | InputException e) {
            if (!arrivals.isStopping()) {
                throw unreadable(e);
            }
        }
        isWhole = !arrivals.isStopping();
    }

    /** A time stamp that runs backwards, or is missing, counts as the one before it. */
    private Packet toPacket(Capture.Captured record) {
        records++;
        if (originNs == Capture.Captured.NO_TIME) {
            originNs = record.epochNs();
        }
        long nanos =
                record.epochNs() == Capture.Captured.NO_TIME ? lastNs : Math.max(lastNs, record.epochNs() - originNs);
        if (AirClock.nanos(2e-9 * (double) nanos) == AirClock.NEVER) {
            throw new InputException("its time stamps are decades apart");
        }
        if (nanos - lastNs > LONG_GAP_NS && !warnedOfGap) {
            warnedOfGap = true;
            log.accept("warning: packet " + records + " of the capture comes " + (nanos - lastNs) / LONG_GAP_NS
                    + " h after the one before it, and the link runs through that time");
        }
        lastNs = nanos;
        Packet packet = Packet.withCrc(record.kept(), record.size(), 0);
        packet.arrivedNs = nanos;
        packet.linkType = record.linkType();
        return packet;
    }

    /** Packets whose time had not come never came in, so they are not dropped. */
    @Override
    public Optional<String> close() throws InterruptedException {
        stop();
        arrivals.awaitEnd();
        isCutShort = !isWhole || !arrivals.isEmpty();
        return Optional.of("the source had more: the capture had not ended").filter(unused -> isCutShort);
    }

    @Override
    public boolean isCutShort() {
        return isFile && isCutShort;
    }

    /** They wait for their time, and so do not cut the warm-up short. */
    @Override
    public boolean hasArrivals() {
        return false;
    }

    @Override
    public String identity() {
        return address.isSocket() ? "" : FileIdentity.of(path());
    }

    @Override
    boolean isStored() {
        return isFile;
    }

    @Override
    boolean isCapture() {
        return true;
    }

    @Override
    long stampOriginNs() {
        return Math.max(0, originNs);
    }
}

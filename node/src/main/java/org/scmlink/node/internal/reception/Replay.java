package org.scmlink.node.internal.reception;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.recording.Recording;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Delays;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.StreamReport;
import org.scmlink.receiver.internal.ReceiverSettings;

/** Runs a receiver over a recording. */
public record Replay(StreamReport report, String shortfall, Optional<String> warning) {
    private static final List<Key> RECEIVER_KEYS = ScenarioKeys.TREE.all().stream()
            .filter(key -> key.section().equals("receiver"))
            .toList();

    /** {@code assignments} may change the receiver's keys only, as everything else is in the samples. */
    public static Replay of(Path folder, List<String> assignments, Kernel kernel, Delivery delivery)
            throws IOException {
        try (Recording recording = new Recording(folder)) {
            Settings recorded = recording.settings();
            Revision followed = Revision.first(recording.asReceived(withReceiver(recorded, assignments)));
            Delays delays = new Delays();
            Reception reception =
                    new Reception(followed.settings(), kernel, delivery, Clock.SYSTEM, false, delays::add);
            ReceiverLane lane = reception.newLane();
            ReceiverLane.Received received = new ReceiverLane.Received(recorded.format());
            Frame frame = Frame.received(recorded.format());
            check(folder, frame, assignments);
            reception.open(recording.cargo(), "", new Counts());

            long streamEnd = 0;
            while (recording.next(frame)) {
                streamEnd = Math.max(streamEnd, frame.header.hasArqFallback ? frame.header.payloadEnd() : 0);
                Revision revision = recording.revision();
                if (revision.number() != followed.number()) {
                    followed = new Revision(
                            revision.number(),
                            recording.asReceived(withReceiver(revision.settings(), assignments)),
                            revision.changes(),
                            0);
                    reception.follow(followed);
                }
                lane.work(frame, followed, received);
                reception.take(frame.header, received);
            }
            reception.close();
            String shortfall = recording.shortfall();
            if (shortfall.isEmpty()
                    && streamEnd > 0
                    && reception.delivered().blocks().releasedBytes() < streamEnd) {
                shortfall =
                        "the recorded link took a wrong block for a right one, so the recording lacks the bytes from "
                                + reception.delivered().blocks().releasedBytes() + " on";
            }
            return new Replay(
                    reception.report(
                            shortfall.isEmpty(),
                            0,
                            recording.droppedPackets(),
                            recording.air(frame.header, delays.figures())),
                    shortfall,
                    recording
                            .fault()
                            .map(fault -> "warning: " + folder + " was recorded by an earlier release in which " + fault
                                    + "; a new recording would be free of it"));
        }
    }

    /** Reads all once, so that damage or a change that does not fit is found before a sink is touched. */
    private static void check(Path folder, Frame frame, List<String> assignments) throws IOException {
        try (Recording recording = new Recording(folder)) {
            for (long checked = 0;
                    recording.next(frame);
                    checked = recording.revision().number()) {
                if (recording.revision().number() != checked) {
                    withReceiver(recording.revision().settings(), assignments);
                }
            }
        }
    }

    private static Settings withReceiver(Settings recorded, List<String> assignments) {
        for (String assignment : assignments) {
            Key key = ScenarioKeys.assigned(assignment, "--set");
            if (!RECEIVER_KEYS.contains(key)) {
                throw new InputException(
                        "--set: " + key + " is fixed by the recording; a replay can change " + RECEIVER_KEYS);
            }
        }
        if (recorded.feedback().hasReports() && !assignments.isEmpty()) {
            throw new InputException(
                    "--set: this recording holds the retransmissions, modes or precoders that its own receiver asked for, so no other can replay it");
        }
        Settings changed = recorded.toDraft().set(assignments).resolve();
        if (changed.receiver().isCsiGiven() && !recorded.receiver().isCsiGiven()) {
            throw new InputException(
                    "--set: " + ReceiverSettings.CSI + " cannot be given, as this recording holds no channel estimate");
        }
        if (changed.format().isDifferential() != recorded.format().isDifferential()) {
            throw new InputException("--set: " + ReceiverSettings.CSI
                    + " cannot change to or from differential, as that changes what is sent");
        }
        if (changed.layout().pilots().blockUses() != recorded.layout().pilots().blockUses()) {
            throw new InputException("--set: " + ReceiverSettings.CSI + " needs pilots, and this recording has none");
        }
        return changed;
    }
}

package org.scmlink.node.internal.wire;

import java.util.List;
import org.scmlink.InputException;

/** The messages on a data port. Their bodies are JSON, except for {@link #FRAME}, {@link #ACK} and {@link #REPORT}. */
public enum MessageType {
    CHALLENGE(1),
    HELLO(2),
    WELCOME(3),
    REFUSE(4),
    FRAME(5),
    /** The settings of the frames that follow. */
    SETTINGS(6),
    END(7),
    /** Upstream: the receiver's counts, whose frame count acknowledges all earlier frames. */
    ACK(8),
    /** Upstream: the receiver has closed its sink. */
    DONE(9),
    BYE(10),
    HEARTBEAT(11),
    ABORT(12),
    /** Upstream: asks the transmitter to change settings. */
    PATCH(13),
    PATCHED(14),
    /** Upstream: asks the transmitter to end the stream. */
    STOP(15),
    /** Travels behind the frames to the receiver, and back. */
    ECHO(16),
    /** Upstream: what the receiver made of one frame of a link with feedback. */
    REPORT(17),
    /** In place of {@link #SETTINGS}, where only the SNR, the gain or the delay has changed. */
    LEVELS(18),
    /** Upstream: what became of the frames and packets of a timed link. */
    RECEIPTS(19);

    private static final List<MessageType> ALL = List.of(values());

    private final int code;

    MessageType(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    static MessageType of(int code) {
        if (code < 1 || code > ALL.size()) {
            throw new InputException("a message has the unknown type " + code);
        }
        return ALL.get(code - 1);
    }
}

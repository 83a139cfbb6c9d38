package org.scmlink.node.internal.transport;

import java.time.Duration;
import java.util.function.Consumer;
import org.scmlink.node.internal.runtime.Token;

/**
 * How an input or output treats the program at its other end.
 *
 * @param purpose what messages call it, such as "sink"
 * @param patience how long a reader may take nothing at the end
 * @param carriesSamples true for {@code fade}, and false for a link
 */
public record PeerPolicy(
        String purpose, Token token, Duration patience, boolean carriesSamples, Consumer<String> log, Events events) {
    /** A radio may come late, leave and come back, while a payload's first TCP peer is its only one. */
    boolean peersMayReturn() {
        return carriesSamples;
    }

    /** What an input or output learns of its peer. */
    public interface Events {
        /** Called on the thread that reads or writes. {@code bytes} is 0 where the amount cannot be known. */
        void lost(long bytes, String cause);

        /** An input calls it on the reading thread, after that peer's last bytes. */
        default void peerLeft() {}

        /** Called on any thread, by ZeroMQ sockets only. */
        default void peerCame() {}
    }
}

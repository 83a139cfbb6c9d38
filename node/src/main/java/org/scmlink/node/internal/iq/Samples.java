package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.file.Path;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;

/** The samples in a file, which it gives as one stream of I and Q in turn, however they lie there. */
interface Samples {
    Path file();

    /** What the file says that the stream holds. */
    long bytes();

    Input open(PeerPolicy policy) throws IOException;

    /** An input that never waits, and so needs no waking. */
    interface Reader extends Input {
        @Override
        default void stop() {}

        @Override
        default void close() throws IOException {}
    }
}

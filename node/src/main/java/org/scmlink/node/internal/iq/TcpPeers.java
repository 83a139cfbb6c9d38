package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.node.internal.payload.PayloadAddress;
import org.scmlink.node.internal.runtime.NodeOptions;

/** One TCP peer after another, however long each takes to come. */
final class TcpPeers {
    private final PayloadAddress address;
    private final String purpose;
    private final Consumer<String> log;
    private final @Nullable ServerSocket server;

    TcpPeers(PayloadAddress address, String purpose, NodeOptions options) {
        this.address = address;
        this.purpose = purpose;
        log = options.log();
        server = address.kind() == PayloadAddress.Kind.TCP_LISTEN ? address.listen(purpose, options.token()) : null;
        if (server == null) {
            address.endpoint().destination();
        }
    }

    Socket next() throws IOException, InterruptedException {
        if (server != null) {
            Socket socket = server.accept();
            socket.setTcpNoDelay(true);
            return socket;
        }
        // A peer that hangs up at once must not be called in a tight loop.
        Thread.sleep(50);
        for (int attempt = 0; ; attempt++) {
            try {
                return address.connect(purpose);
            } catch (InputException notYet) {
                if (attempt == 0) {
                    log.accept("waiting for the " + purpose + " at " + address.endpoint());
                }
            }
        }
    }
}

package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Linux's tables tell of a socket, and Java has no call for. Other systems give zero. */
final class SocketTables {
    /** The connection was reset. */
    static final long GONE = -1;

    private static final int LOOKS = 5;

    private SocketTables() {}

    static long unacknowledgedBytes(Socket socket) {
        return lookUp(
                "tcp",
                "%04X \\w+:%04X \\w\\w (\\p{XDigit}+):.*".formatted(socket.getLocalPort(), socket.getPort()),
                16);
    }

    /** Those that found the socket's buffer full. */
    static long droppedDatagrams(int port) {
        return Math.max(0, lookUp("udp", "%04X .* (\\d+)\\s*".formatted(port), 10));
    }

    private static long lookUp(String protocol, String fromLocalPort, int radix) {
        Pattern row = Pattern.compile("\\s*\\d+: \\w+:" + fromLocalPort);
        boolean told = false;
        // A table that changes while it is read can skip a row.
        for (int look = 0; look < 2 * LOOKS; look++) {
            try {
                List<String> lines = Files.readAllLines(Path.of("/proc/net/" + protocol + (look % 2 == 0 ? "6" : "")));
                told |= lines.size() > 1;
                Optional<Matcher> own = lines.stream()
                        .map(row::matcher)
                        .filter(Matcher::matches)
                        .findFirst();
                if (own.isPresent()) {
                    return Long.parseLong(own.get().group(1), radix);
                }
            } catch (IOException noSuchTable) {
                // The other may have it.
            }
        }
        return told ? GONE : 0;
    }
}

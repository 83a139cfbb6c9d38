package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells how many written bytes a TCP peer has not yet acknowledged. Java has no call for that, so it asks Linux's tables. */
final class SendQueue {
    /** The connection was reset. */
    static final long GONE = -1;

    private static final int LOOKS = 5;

    private SendQueue() {}

    /** Zero where the system does not tell. */
    static long bytes(Socket socket) {
        // A table that changes while it is read can skip a row.
        return Stream.generate(() -> lookUp(socket))
                .limit(LOOKS)
                .filter(bytes -> bytes != GONE)
                .findFirst()
                .orElse(GONE);
    }

    private static long lookUp(Socket socket) {
        Pattern row = Pattern.compile("\\s*\\d+: \\w+:%04X \\w+:%04X \\w\\w (\\p{XDigit}+):.*"
                .formatted(socket.getLocalPort(), socket.getPort()));
        boolean told = false;
        for (String table : List.of("/proc/net/tcp6", "/proc/net/tcp")) {
            try {
                List<String> lines = Files.readAllLines(Path.of(table));
                told |= lines.size() > 1;
                Optional<Matcher> own = lines.stream()
                        .map(row::matcher)
                        .filter(Matcher::matches)
                        .findFirst();
                if (own.isPresent()) {
                    return Long.parseLong(own.get().group(1), 16);
                }
            } catch (IOException noSuchTable) {
                // The other may have it.
            }
        }
        return told ? GONE : 0;
    }
}

package org.scmlink.node.internal.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Linux's tables say of the sockets and the interface of one namespace. */
public final class NetTables {
    private static final int STATE = 3;
    private static final int QUEUES = 4;
    private static final int INODE = 9;
    private static final int TRANSMIT_DROPS = 12;
    private static final String TCP_LISTEN = "0A";
    private static final String UDP_UNCONNECTED = "07";

    private final Path folder;

    NetTables(Path folder) {
        this.folder = folder;
    }

    /** The sockets that wait for a peer, by their inodes. */
    public Set<String> listeners() {
        return Stream.concat(
                        sockets("tcp").filter(row -> row.get(STATE).equals(TCP_LISTEN)),
                        sockets("udp").filter(row -> row.get(STATE).equals(UDP_UNCONNECTED)))
                .map(row -> row.get(INODE))
                .collect(Collectors.toSet());
    }

    /** What TCP has yet to get acknowledged, also for sockets whose program has ended. */
    public long unacknowledgedBytes() {
        return sockets("tcp")
                .filter(row -> !row.get(STATE).equals(TCP_LISTEN))
                .mapToLong(row -> Long.parseLong(row.get(QUEUES).replaceFirst(":.*", ""), 16))
                .sum();
    }

    long droppedPackets(String device) {
        return rows("dev")
                .filter(row -> row.get(0).equals(device + ":") && row.size() > TRANSMIT_DROPS)
                .mapToLong(row -> Long.parseLong(row.get(TRANSMIT_DROPS)))
                .sum();
    }

    private Stream<List<String>> sockets(String protocol) {
        return Stream.concat(rows(protocol), rows(protocol + "6")).filter(row -> row.size() > INODE);
    }

    private Stream<List<String>> rows(String table) {
        try {
            return Files.readAllLines(folder.resolve(table)).stream()
                    .skip(1)
                    .map(line -> List.of(line.strip().split(" +")));
        } catch (IOException noSuchProtocol) {
            return Stream.empty();
        }
    }
}

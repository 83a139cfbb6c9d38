package org.scmlink.node.internal.runtime;

import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;

/** The file of a Unix domain socket that a node listens on: private to its user, and removed when the node ends. */
public final class SocketFile {
    private static final int TYPE_MASK = 0xf000;
    private static final int SOCKET_TYPE = 0xc000;
    private static final List<Path> OWN = new CopyOnWriteArrayList<>();

    private SocketFile() {}

    /** Clears away the socket of a node that was killed, but nothing else. */
    static SocketAddress vacate(Endpoint endpoint) {
        Path path = Path.of(endpoint.host());
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(path);
        try {
            if (Files.exists(path, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
                if (((int) Files.getAttribute(path, "unix:mode", java.nio.file.LinkOption.NOFOLLOW_LINKS) & TYPE_MASK)
                        != SOCKET_TYPE) {
                    throw new IOException("a file of that name exists");
                }
                try {
                    SocketChannel.open(address).close();
                } catch (ConnectException stale) {
                    Files.delete(path);
                }
            }
        } catch (IOException e) {
            throw endpoint.cannotListen("a node's input", e);
        }
        return address;
    }

    static void own(Endpoint endpoint) {
        Path path = Path.of(endpoint.host());
        OWN.add(path);
        Runtime.getRuntime().addShutdownHook(new Thread(SocketFile::removeAll));
        try {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
        } catch (IOException e) {
            throw endpoint.cannotListen("a node's input", e);
        }
    }

    /** For a process that ends without running its shutdown hooks. */
    public static void removeAll() {
        OWN.forEach(path -> path.toFile().delete());
    }

    /** A private folder for sockets. It lies in the temporary folder, unless that is missing or too deep for the path of a socket. */
    public static Path createFolder() throws IOException {
        // Not Files.createTempDirectory, whose secure random numbers are slow to start.
        String name = "scmlink-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        List<String> places = List.of(System.getProperty("java.io.tmpdir"), "/tmp", ".");
        for (String place : places) {
            Path folder = Path.of(place, name);
            if (Endpoint.fitsSocket(folder.resolve(Role.TRANSMITTER.toString()).toString())
                    && Files.isDirectory(Path.of(place))
                    && Files.isWritable(Path.of(place))) {
                return Files.createDirectory(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            }
        }
        throw new IOException("cannot make a folder for the nodes' sockets in any of " + places
                + "; set TMPDIR to a short, writable one");
    }
}

package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/** Tells whether two names lead to one file. */
public final class FileIdentity {
    private static final int TYPE_MASK = 0xf000;
    private static final int PIPE_TYPE = 0x1000;
    private static final int MOST_LINKS = 40;

    private FileIdentity() {}

    /** What tells one regular file from all others, under any name and whatever it holds; empty for anything else. */
    public static String of(Path file) {
        return Files.isRegularFile(file) ? key(file) : "";
    }

    /** The same for a pipe too, and for a file that writing would create. */
    public static String ofTarget(Path file) {
        try {
            if (Files.exists(file)) {
                return ((int) Files.getAttribute(file, "unix:mode") & TYPE_MASK) == PIPE_TYPE ? key(file) : of(file);
            }
            Path target = file.toAbsolutePath();
            for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(target); links++) {
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
            return key(Objects.requireNonNull(target.getParent()).toRealPath()) + "/" + target.getFileName();
        } catch (IOException unreachable) {
            return "";
        }
    }

    private static String key(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return (key == null ? file.toRealPath() : key) + " " + machine();
        } catch (IOException missing) {
            return "";
        }
    }

    /** Machines cloned from one image have the same inode numbers. */
    private static String machine() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip();
        } catch (IOException notLinux) {
            return "";
        }
    }
}

package org.scmlink.internal;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.scmlink.InputException;

/** Checks a folder that a command is to fill, without touching it. */
public final class OutputFolder {
    private OutputFolder() {}

    /** Whether the folder is missing or empty. Throws {@link InputException} if it could not be written. */
    public static boolean isVacant(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("cannot write to " + folder + ": " + existing
                    + (Files.isDirectory(existing) ? " is not writable" : " is not a folder"));
        }
        if (!Files.exists(folder)) {
            return true;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        } catch (IOException e) {
            throw new InputException("cannot read " + folder + ": " + Causes.of(e));
        }
    }

    /** Checks that a file could be written, without touching it. */
    public static void checkWritable(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a directory");
        }
        Path checked = Files.exists(path)
                ? path
                : Objects.requireNonNull(path.toAbsolutePath().getParent()).resolve(".");
        checked.getFileSystem().provider().checkAccess(checked, AccessMode.WRITE);
    }
}

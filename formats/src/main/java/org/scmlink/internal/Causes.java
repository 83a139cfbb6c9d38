package org.scmlink.internal;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Words for why something failed, fit for a user. */
public final class Causes {
    private Causes() {}

    /** The reason, after the file's path if the failure has one. */
    public static String of(Throwable failure) {
        if (failure instanceof UncheckedIOException wrapped) {
            return of(Objects.requireNonNull(wrapped.getCause()));
        }
        return failure instanceof FileSystemException problem && problem.getFile() != null
                ? problem.getFile() + ": " + reason(failure)
                : reason(failure);
    }

    /** The reason alone, for a message that names the file itself. */
    public static String reason(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
            return "a file is in the way";
        }
        if (failure instanceof FileSystemException problem && problem.getReason() != null) {
            return problem.getReason();
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; allow more with SCMLINK_JAVA_OPTS=-Xmx...";
        }
        return Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
    }
}

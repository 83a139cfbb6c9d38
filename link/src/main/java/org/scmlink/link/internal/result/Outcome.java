package org.scmlink.link.internal.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.plugin.PluginException;

/**
 * How a node ended.
 *
 * @param relayed whether the cause lies in another node
 */
public record Outcome(int exitCode, String message, boolean relayed) {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final Outcome DONE = new Outcome(0, "", false);

    public static Outcome failed(String message) {
        return new Outcome(FAILED, message, false);
    }

    public static Outcome of(Throwable failure) {
        if (failure instanceof InputException || failure instanceof InvalidPathException) {
            return new Outcome(BAD_INPUT, Causes.of(failure), false);
        }
        boolean expected = failure instanceof IOException
                || failure instanceof UncheckedIOException
                || failure instanceof PluginException
                || failure instanceof OutOfMemoryError;
        StackTraceElement[] trace = failure.getStackTrace();
        return failed(
                expected
                        ? Causes.of(failure)
                        : "internal error: " + failure + (trace.length > 0 ? " in " + trace[0] : ""));
    }
}

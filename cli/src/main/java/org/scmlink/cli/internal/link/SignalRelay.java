package org.scmlink.cli.internal.link;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.node.internal.net.Libc;

/**
 * Passes signals on to the device's command, exactly once. A terminal sends Ctrl-C to the whole process group, and so to the
 * command itself, while kill(1) reaches only this process. A witness in the group tells the two apart, by dying.
 */
final class SignalRelay {
    private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);
    private static final int SIGNALLED = 128;
    private static final long WITNESS_MS = 100;

    /** A program may take Ctrl-C as it likes, but it gets only so long to obey an order to end. */
    private static final long OBEY_NS = 5_000_000_000L;

    private @Nullable Process command;
    private @Nullable Process witness;
    private volatile int unrelayed;
    private volatile long orderNs;

    @SuppressWarnings("this-escape") // All fields have their values.
    SignalRelay() {
        NUMBERS.forEach((name, number) -> Signals.handle(name, () -> hear(number, !name.equals("INT"))));
    }

    /** With null, signals are for this process again. */
    synchronized void passTo(@Nullable Process program) throws IOException {
        close();
        command = program;
        witness = program == null
                ? null
                : new ProcessBuilder("cat")
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
        if (program != null && unrelayed != 0) {
            send(program, unrelayed);
            unrelayed = 0;
        }
    }

    private synchronized void hear(int signal, boolean isOrder) {
        Process program = command;
        if (program == null || witness == null) {
            unrelayed = signal;
            return;
        }
        orderNs = isOrder && orderNs == 0 ? System.nanoTime() : orderNs;
        try {
            if (witness.waitFor(WITNESS_MS, TimeUnit.MILLISECONDS)) {
                passTo(program);
            } else {
                send(program, signal);
            }
        } catch (IOException | InterruptedException e) {
            unrelayed = signal;
        }
    }

    /** To its children too, as a terminal would. */
    private static void send(Process program, int signal) {
        Stream.concat(Stream.of(program.toHandle()), program.descendants())
                .toList()
                .forEach(process -> Libc.kill((int) process.pid(), signal));
    }

    boolean isOverdue() {
        return orderNs != 0 && System.nanoTime() - orderNs > OBEY_NS;
    }

    /** Whether a signal came while no command ran. */
    boolean isInAHurry() {
        return unrelayed != 0;
    }

    /** As a shell would give it for that signal; 0 if there was none. */
    int exitCode() {
        return unrelayed == 0 ? 0 : SIGNALLED + unrelayed;
    }

    synchronized void close() {
        if (witness != null) {
            witness.destroyForcibly().onExit().join();
        }
    }
}

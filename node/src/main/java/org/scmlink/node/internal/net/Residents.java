package org.scmlink.node.internal.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The programs of one end, however they were started and whoever their parent has become. None outlives this process. */
public final class Residents {
    private static final long GRACE_NS = 2_000_000_000;
    private static final long LOOK_MS = 20;

    /** It waits for the end of a pipe, which comes when this process is killed, and then does what {@link #end} would. */
    private static final String GUARD = """
    read -r _
    signal=TERM
    for round in 1 2 3 4 5 6 7 8; do
      found=
      for task in /proc/[0-9]*; do
        [ "$task" != /proc/$$ ] && [ "$task/ns/uts" -ef /proc/$$/ns/uts ] && kill -$signal "${task#/proc/}" && found=yes
      done
      [ -n "$found" ] || break
      signal=KILL
      sleep 0.2
    done
    rm -rf "$1"
    """;

    private final Path mark;
    private final Process guard;

    /** Call it on the thread of the namespace, whose folder in /proc is {@code task}. */
    Residents(Path task, Path folder) throws IOException {
        mark = Files.readSymbolicLink(task.resolve("ns/uts"));
        // In a session of its own, so that a signal to the whole group spares it.
        guard = new ProcessBuilder("setsid", "/bin/sh", "-c", GUARD, "scmlink-guard", folder.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    public List<ProcessHandle> list() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.pid() != guard.pid() && isMarked(process))
                .toList();
    }

    private boolean isMarked(ProcessHandle process) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/ns/uts"))
                    .equals(mark);
        } catch (IOException goneOrForeign) {
            return false;
        }
    }

    /** Asks all to end, and kills those that do not. */
    public void end() throws InterruptedException {
        long startNs = System.nanoTime();
        List<ProcessHandle> left = list();
        left.forEach(ProcessHandle::destroy);
        // One that even a kill does not end is left to the system.
        for (; !left.isEmpty() && System.nanoTime() - startNs < 2 * GRACE_NS; left = list()) {
            if (System.nanoTime() - startNs > GRACE_NS) {
                left.forEach(ProcessHandle::destroyForcibly);
            }
            Thread.sleep(LOOK_MS);
        }
    }

    void close() {
        try {
            end();
            guard.destroyForcibly().waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

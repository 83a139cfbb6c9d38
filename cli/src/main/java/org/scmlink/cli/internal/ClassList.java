package org.scmlink.cli.internal;

import java.util.concurrent.locks.LockSupport;
import org.scmlink.cli.internal.link.RunCommand;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Node;

/** The entry point with which {@code bin/scmlink} loads the classes of its usual commands. It never takes long. */
public final class ClassList {
    private static final long LIMIT_NS = 30_000_000_000L;

    private ClassList() {}

    public static void main(String[] arguments) {
        Node.daemon("limit", () -> {
                    LockSupport.parkNanos(LIMIT_NS);
                    Runtime.getRuntime().halt(Outcome.FAILED);
                })
                .start();
        System.setProperty(RunCommand.REHEARSAL, "true");
        Commands.execute("run", "--http-port=0", "--set=channel.snr_db=10", "--uses=64", "--duration=9s");
        Commands.execute("fade", "--http-port=0", "--json", "--input=/dev/zero", "--output=/dev/null", "--samples=64");
        System.exit(Commands.execute("sweep", "--uses=1")
                | Commands.execute("sweep", "--uses=1", "--json", "--vary=channel.snr_db=0:1:1"));
    }
}

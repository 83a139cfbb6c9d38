package org.scmlink.analysis.internal.simulation;

import java.io.IOException;
import java.util.List;
import org.scmlink.Kernel;
import org.scmlink.link.internal.count.Counts;

/** Simulates chunks of a point's uses, here or on a cluster. Any chunk can be computed alone. */
public interface ChunkRunner extends AutoCloseable {
    /** The counts of each chunk in order; the last chunk ends at {@code endUse} and may be short. */
    List<Counts> run(Job job, long firstUse, long endUse) throws IOException, InterruptedException;

    int parallelism();

    /** How long one call should take for its overhead not to matter. */
    double waveSeconds();

    /** The kernel that did the work. */
    String kernel();

    @Override
    void close();

    /** The service that a cluster adapter provides. */
    interface Cluster {
        ChunkRunner connect(String master, Kernel kernel) throws IOException, InterruptedException;
    }
}

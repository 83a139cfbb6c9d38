package org.scmlink.analysis.internal.simulation;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.plugin.PluginException;

/**
 * Simulates chunks, and after a long stretch repeats its first uses on both kernels. The Vector API is incubating, and a
 * JIT that got it wrong would otherwise give a plausible BER. Not thread-safe.
 */
public final class CheckedSimulator implements Job.Simulator {
    private static final long LONG_STRETCH_USES = 1_000_000;

    private final Job job;
    private final Kernel kernel;
    private final Job.Simulator simulator;
    private Job.@Nullable Simulator twin;

    public CheckedSimulator(Job job, Kernel kernel) {
        this.job = job;
        this.kernel = kernel;
        simulator = job.simulator(kernel);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean simulates(Job other) {
        return other == job;
    }

    @Override
    public Counts run(long firstUse, long endUse) {
        return simulator.run(firstUse, endUse);
    }

    public void checkAgainstTwin(long firstUse, long endUse) {
        boolean isOwn = !job.settings().receiver().isPlugin();
        if (endUse - firstUse < (job.method() == Method.IMPORTANCE ? job.chunkUses() : LONG_STRETCH_USES)
                || !Kernels.useVector(kernel)
                || job.settings().hasExternalPart()) {
            return;
        }
        // A loop is checked on its first frame, and apart from the simulator that holds its state.
        boolean isLoop = job.settings().feedback().hasReports();
        Job checked = isLoop ? new Job(job.settings(), Method.MONTE_CARLO) : job;
        if (twin == null) {
            twin = checked.simulator(Kernel.SCALAR);
        }
        FrameLayout layout = job.settings().layout();
        long first = isLoop ? 0 : firstUse;
        long end = first
                + (isLoop
                        ? layout.frameUses()
                        : job.method() == Method.IMPORTANCE
                                ? TILE
                                : Math.max(layout.pilots().blockUses() + TILE, layout.usesFor(1)));
        if (!Arrays.equals(
                (isLoop ? checked.simulator(kernel) : simulator).run(first, end).toBytes(),
                twin.run(first, end).toBytes())) {
            throw isOwn
                    ? Kernels.miscompiled()
                    : new PluginException(
                            job.settings().receiver().name(),
                            "decided the same uses differently when they were repeated; a decision must depend on its use alone",
                            null);
        }
    }
}

package org.scmlink.analysis.internal.simulation;

import org.scmlink.Kernel;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.Settings;

/** A link, and the method by which it is to be measured. */
public record Job(Settings settings, Method method) {
    private static final long USUAL_CHUNK_USES = 1 << 16;
    private static final long IMPORTANCE_CHUNK_USES = 1 << 12;

    /** Caps a chunk's hypotheses times channel entries, so that large scenarios get short chunks. */
    private static final long CHUNK_WORK = 1L << 27;

    /** Simulates any stretch of a job alone. Not thread-safe. */
    public interface Simulator {
        /** Counts the uses from {@code firstUse}, which starts a chunk, up to {@code endUse}. */
        Counts run(long firstUse, long endUse);
    }

    public Simulator simulator(Kernel kernel) {
        return switch (method) {
            case MONTE_CARLO, DROPS -> simulator(kernel, (sent, received, channel, receiver) -> {});
            case IMPORTANCE -> new ImportanceSampler(settings, kernel);
        };
    }

    /** For a method that sends real frames. */
    public Simulator simulator(Kernel kernel, SimulatedLink.Observer observer) {
        return new SimulatedLink(link(), kernel, observer);
    }

    /** Whether each chunk depends on the one before it, so that one simulator must run them in order. */
    public boolean isSequential() {
        return settings.feedback().hasReports() && method == Method.MONTE_CARLO;
    }

    /** The link as the method runs it. */
    public Settings link() {
        return method == Method.DROPS ? settings.inDrops() : settings;
    }

    /** Whole frames. Where a point stops depends on this, so it must not change between releases. */
    public long chunkUses() {
        if (method == Method.IMPORTANCE) {
            return IMPORTANCE_CHUNK_USES;
        }
        if (method == Method.DROPS && settings.feedback().hasReports()) {
            return (long) Feedback.DROP_FRAMES * settings.frameUses();
        }
        int searchedBits = settings.receiver().detection().searchedBits(settings.alphabet());
        long uses = Math.min(USUAL_CHUNK_USES, (CHUNK_WORK >> searchedBits) / settings.channelEntries());
        int frame = settings.layout().frameUses();
        return Math.max(1, uses / frame) * frame;
    }
}

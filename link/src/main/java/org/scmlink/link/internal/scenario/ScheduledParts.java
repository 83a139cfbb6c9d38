package org.scmlink.link.internal.scenario;

import java.util.function.Function;

/** Cuts a run of uses where the schedule changes the settings, for the library, whose callers know nothing of frames. */
public final class ScheduledParts<T> {
    private final ScheduleCursor cursor;
    private final int frameUses;
    private final Function<Settings, T> factory;
    private Settings current;
    private T stage;

    /** Works on the uses from index {@code from} up to {@code to} of a run. */
    public interface Work<T> {
        void run(T stage, int from, int to);
    }

    /** {@code factory} makes the stage for some settings. */
    public ScheduledParts(Settings settings, Function<Settings, T> factory) {
        cursor = new ScheduleCursor(settings);
        frameUses = settings.frameUses();
        this.factory = factory;
        current = settings;
        stage = factory.apply(settings);
    }

    /** The stage of the frame that holds a use. */
    @SuppressWarnings("ReferenceEquality")
    public T at(long use) {
        Settings scheduled = scheduled(use);
        if (scheduled != current) {
            current = scheduled;
            stage = factory.apply(scheduled);
        }
        return stage;
    }

    private Settings scheduled(long use) {
        return cursor.at(use - use % frameUses);
    }

    /** Runs some work on each part in turn. */
    public void forEach(long firstUse, int uses, Work<T> work) {
        for (int from = 0, to; from < uses; from = to) {
            T part = at(firstUse + from);
            to = (int) Math.min(uses, cursor.nextFrame() - firstUse);
            work.run(part, from, to);
        }
    }
}

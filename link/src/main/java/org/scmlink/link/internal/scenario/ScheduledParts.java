package org.scmlink.link.internal.scenario;

import java.util.function.Function;

/** Cuts a run of uses where the schedule changes the settings, for the library, whose callers know nothing of frames. */
public final class ScheduledParts<T> {
    private final Settings settings;
    private final Function<Settings, T> factory;
    private Settings current;
    private T stage;

    /** Works on the uses from index {@code from} up to {@code to} of a run. */
    public interface Work<T> {
        void run(T stage, int from, int to);
    }

    /** {@code factory} makes the stage for some settings. */
    public ScheduledParts(Settings settings, Function<Settings, T> factory) {
        this.settings = settings;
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
        return settings.schedule().isEmpty()
                ? settings
                : settings.at(use - use % settings.layout().frameUses());
    }

    @SuppressWarnings("ReferenceEquality")
    public void forEach(long firstUse, int uses, Work<T> work) {
        int frame = settings.layout().frameUses();
        for (int from = 0, to = 0; from < uses; from = to) {
            while (to < uses && scheduled(firstUse + to) == scheduled(firstUse + from)) {
                to = (int) Math.min(uses, to + frame - (firstUse + to) % frame);
            }
            work.run(at(firstUse + from), from, to);
        }
    }
}

package org.scmlink.node.internal.iq;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** What went missing on the way in or out. Each cause is logged once. Thread-safe. */
public final class Losses {
    private final Consumer<String> log;
    private final Set<String> causes = new CopyOnWriteArraySet<>();
    private final AtomicLong samples = new AtomicLong();

    public Losses(Consumer<String> log) {
        this.log = log;
    }

    /** {@code count} is 0 where it cannot be known. */
    public void add(long count, String cause) {
        samples.addAndGet(count);
        if (causes.add(cause)) {
            log.accept("warning: " + cause);
        }
    }

    public long samples() {
        return samples.get();
    }

    public Optional<String> firstCause() {
        return causes.stream().findFirst();
    }
}

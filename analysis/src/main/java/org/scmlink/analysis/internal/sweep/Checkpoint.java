package org.scmlink.analysis.internal.sweep;

import java.io.IOException;
import java.util.Optional;

/** Where a sweep keeps its progress. */
public interface Checkpoint {
    /** Keeps nothing. */
    Checkpoint NONE = new Checkpoint() {
        @Override
        public Optional<Measurement> restore(Point point) {
            return Optional.empty();
        }

        @Override
        public void save(Measurement measurement, boolean isFinal) {}
    };

    Optional<Measurement> restore(Point point);

    void save(Measurement measurement, boolean isFinal) throws IOException;
}

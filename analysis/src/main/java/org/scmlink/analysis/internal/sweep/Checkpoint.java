package org.scmlink.analysis.internal.sweep;

import java.io.IOException;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.Job;

/** Where a sweep keeps its progress. */
public interface Checkpoint {
    /** Keeps nothing. */
    Checkpoint NONE = new Checkpoint() {
        @Override
        public Measurement restore(Job job) {
            return Measurement.none();
        }

        @Override
        public void save(Point point, Job job, Measurement measurement, boolean isFinal) {}
    };

    /** What is stored for a job, which may be nothing. */
    Measurement restore(Job job);

    void save(Point point, Job job, Measurement measurement, boolean isFinal) throws IOException;
}

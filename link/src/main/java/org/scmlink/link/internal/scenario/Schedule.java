package org.scmlink.link.internal.scenario;

import java.util.Map;
import java.util.stream.Stream;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;

/** Changes of live keys at given uses, in rising order. Immutable. */
public sealed interface Schedule permits ListedSteps, TableSchedule {
    static Schedule none() {
        return ListedSteps.NONE;
    }

    int size();

    default boolean isEmpty() {
        return size() == 0;
    }

    long atUse(int step);

    /** One past the last step that may be applied together with this one, of those up to a use. */
    int endOfRun(int step, long use, int frameUses);

    /** What some steps set between them. */
    Map<Key, Entry> changes(int from, int to);

    /** The scenario after each step, or for a long table at the extremes of each column. */
    Stream<Setup> stretches();

    /** As a resolved scenario shows it. */
    Object document();

    /** As if it had been typed. */
    Object typed(String where);

    /** One past the last step that is due at a use. */
    default int dueAt(long use) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (atUse(middle) <= use) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

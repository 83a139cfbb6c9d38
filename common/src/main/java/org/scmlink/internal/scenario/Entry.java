package org.scmlink.internal.scenario;

import java.util.Map;

/**
 * A value as it was typed: a string, a list of strings, or a schedule's steps.
 *
 * @param where the file and line, or the option, that set it
 * @param layer 0 in a file, and one more for each round of overrides
 */
record Entry(Object value, String where, int layer) {
    /** One step of a schedule, before it is checked. */
    record Step(String atUse, Map<Key, Entry> changes, String where) {}
}

package org.scmlink.internal.key;

/**
 * A value as it was typed: a string, a table, or a schedule's steps. The empty string unsets a key.
 *
 * @param where the file and line, or the option, that set it
 * @param layer 0 in a file, and one more for each round of overrides
 */
public record Entry(Object value, String where, int layer) {
    /** Values of a grid apply to every point, so each may be idle at some. */
    public static final int GRID_LAYER = Integer.MAX_VALUE;

    public boolean unsets() {
        return value.equals("");
    }
}

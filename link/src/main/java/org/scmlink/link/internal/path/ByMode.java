package org.scmlink.link.internal.path;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.frame.FrameHeader;

/** A part for each mode of a link. Each is made when a frame names it.
 * Of long frames only the last few are kept, as an MCS table has dozens. */
final class ByMode<T> {
    private static final int LEAST_KEPT = 16;

    /** Parts are kept for frames of so many samples in all. That is a whole table of the usual frames, in some 50 MB. */
    private static final int KEPT_SAMPLES = 1 << 20;

    private final int kept;

    private final Deque<Integer> made = new ArrayDeque<>();
    private final List<FrameLayout> layouts;
    private final Function<FrameLayout, T> factory;
    private final List<@Nullable T> parts;

    ByMode(List<FrameLayout> layouts, Function<FrameLayout, T> factory) {
        this.layouts = layouts;
        this.factory = factory;
        kept = Math.max(
                LEAST_KEPT,
                KEPT_SAMPLES / layouts.get(0).frameUses() / layouts.get(0).antennas());
        parts = new ArrayList<>(Collections.nCopies(layouts.size(), null));
    }

    /** For a part that the code rate does not change. */
    static <T> ByMode<T> byAlphabet(List<FrameLayout> layouts, Function<FrameLayout, T> factory) {
        IdentityHashMap<Alphabet, T> shared = new IdentityHashMap<>();
        return new ByMode<>(
                layouts, layout -> shared.computeIfAbsent(layout.alphabet(), unused -> factory.apply(layout)));
    }

    T of(FrameHeader header) {
        T part = parts.get(header.mode);
        if (part == null) {
            part = factory.apply(layouts.get(header.mode));
            parts.set(header.mode, part);
            made.add(header.mode);
            if (made.size() > kept) {
                parts.set(made.remove(), null);
            }
        }
        return part;
    }
}

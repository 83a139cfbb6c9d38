package org.scmlink.internal.key;

import java.util.List;

/** One value of a {@link ChoiceKey}. Its {@code toString} is its name in scenarios. */
public interface Kind {
    /** The keys that this kind reads. */
    default List<Key> keys() {
        return List.of();
    }

    /** Other names that people use for it. */
    default List<String> aliases() {
        return List.of();
    }
}

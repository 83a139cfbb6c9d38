package org.scmlink.internal.key;

import java.util.Optional;

/** A key whose value its owner parses. */
public final class TextKey extends Key {
    TextKey(Declaration declaration) {
        super(declaration);
    }

    @Override
    public Optional<Object> fallback() {
        return Optional.empty();
    }

    @Override
    public String range() {
        return "";
    }
}

package org.scmlink.internal.key;

import java.util.Optional;

/** A key whose value its owner parses. */
public final class TextKey extends Key {
    private final boolean isPath;

    TextKey(Declaration declaration, boolean isPath) {
        super(declaration);
        this.isPath = isPath;
    }

    public boolean isPath() {
        return isPath;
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

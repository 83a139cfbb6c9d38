package org.scmlink.internal.key;

/** A key whose value its owner parses. */
public final class TextKey extends Key {
    private final boolean isPath;

    TextKey(Declaration declaration, boolean isPath) {
        super(declaration, null);
        this.isPath = isPath;
    }

    public boolean isPath() {
        return isPath;
    }

    @Override
    public String range() {
        return "";
    }
}

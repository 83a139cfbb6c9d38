package org.scmlink.internal.key;

import java.util.Locale;
import java.util.Optional;

/** A key that is true or false. */
public final class FlagKey extends Key {
    private final boolean fallback;

    FlagKey(Declaration declaration, boolean fallback) {
        super(declaration);
        this.fallback = fallback;
    }

    public boolean read(Values values) {
        String text = values.text(this);
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> values.keep(this, true);
            case "false", "no", "off" -> values.keep(this, false);
            default -> throw values.error(this, "must be true or false, not " + text);
        };
    }

    @Override
    public Optional<Object> fallback() {
        return Optional.of(fallback);
    }

    @Override
    public String range() {
        return "true, false";
    }
}

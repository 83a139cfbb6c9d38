package org.scmlink.internal.key;

import java.util.Locale;

/** A key that is true or false. */
public final class FlagKey extends Key {

    FlagKey(Declaration declaration, boolean fallback) {
        super(declaration, fallback);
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
    public String range() {
        return "true, false";
    }
}

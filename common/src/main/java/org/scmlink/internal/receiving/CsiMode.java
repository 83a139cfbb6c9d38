package org.scmlink.internal.receiving;

import java.util.List;
import java.util.Locale;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;

/** Where the receiver's channel estimate comes from. */
public enum CsiMode implements Kind {
    GIVEN,
    LS,
    LMMSE;

    @Override
    public List<Key> keys() {
        return this == GIVEN ? List.of(ChannelSettings.CSI_ERROR_VARIANCE) : List.of();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

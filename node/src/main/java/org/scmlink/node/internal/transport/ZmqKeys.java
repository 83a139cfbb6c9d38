package org.scmlink.node.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** Takes the key off the messages that a subscriber gets. GNU Radio sends it as a first part of its own. */
final class ZmqKeys {
    private static final Pattern TEXT = Pattern.compile("[^\\p{Cc}\\ufffd]{1,255}");

    private final Address address;
    private final PeerPolicy policy;
    private final byte[] wanted;
    private String seen = "";
    private boolean isOurs = true;

    ZmqKeys(Address address, PeerPolicy policy) {
        this.address = address;
        this.policy = policy;
        wanted = address.key();
    }

    /** What a part of a message holds besides the key; null for nothing. */
    @Nullable
    ByteBuffer content(byte[] part, boolean isFirst, boolean hasMore) {
        if (!isFirst) {
            return isOurs ? ByteBuffer.wrap(part) : null;
        }
        if (wanted.length > 0) {
            // A subscription also matches longer keys.
            isOurs = Arrays.equals(part, wanted);
            return hasMore
                    ? null
                    : ByteBuffer.wrap(part, wanted.length, part.length - wanted.length)
                            .slice();
        }
        String key = hasMore && part.length < 1024 ? new String(part, UTF_8) : "";
        if (!TEXT.matcher(key).matches()) {
            return ByteBuffer.wrap(part);
        }
        if (policy.carriesSamples()) {
            if (!seen.isEmpty() && !seen.equals(key)) {
                throw new InputException(address + " publishes under the keys " + seen + " and " + key
                        + "; choose one, as in " + address + "?key=" + seen);
            }
            seen = key;
            return null;
        }
        if (seen.isEmpty()) {
            policy.log()
                    .accept("warning: the first part of each message, " + key
                            + ", crosses as a message of its own; if it is a key, use " + address + "?key=" + key);
        }
        seen = key;
        return ByteBuffer.wrap(part);
    }
}

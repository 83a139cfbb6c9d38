package org.scmlink.node.internal.runtime;

import java.util.Locale;

/** The three nodes, in the order of the signal. */
public enum Role {
    TRANSMITTER(0),
    CHANNEL(1),
    RECEIVER(2);

    private final int position;

    Role(int position) {
        this.position = position;
    }

    /** This node's HTTP port in a link whose first port is given; 0 stays 0. */
    public int httpPort(int first) {
        return first == 0 ? 0 : first + position;
    }

    Role previous() {
        return values()[position - 1];
    }

    Role next() {
        return values()[position + 1];
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

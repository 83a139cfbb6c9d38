package org.scmlink.node.internal.iq;

import java.nio.file.Path;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileInput;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;

/** A run of bytes in a file. */
record Extent(Path file, long offset, long bytes) implements Samples {
    @Override
    public Input open(PeerPolicy policy) {
        FileInput input = (FileInput) Address.of(file).input(policy);
        input.skip(offset);
        return input;
    }
}

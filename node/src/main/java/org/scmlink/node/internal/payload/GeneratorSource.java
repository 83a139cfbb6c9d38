package org.scmlink.node.internal.payload;

import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.transmitter.internal.pattern.Generator;

/** An endless test pattern. */
final class GeneratorSource extends Source {
    private final Generator generator;

    GeneratorSource(Generator generator) {
        this.generator = generator;
    }

    @Override
    public int read(FrameHeader header, byte[] out, int most) {
        if (stopped) {
            return END;
        }
        generator.fill(header.payloadOffset, out, most);
        return most;
    }

    @Override
    public Scheduler.Cargo cargo() {
        return Scheduler.Cargo.PATTERN;
    }
}

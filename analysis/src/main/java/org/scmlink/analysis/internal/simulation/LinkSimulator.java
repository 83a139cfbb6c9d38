package org.scmlink.analysis.internal.simulation;

import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;

/** A link without feedback, fed like {@code run} with its default source. */
final class LinkSimulator implements Job.Simulator {
    /** Where the length of frames changes no count, short ones stay in the cache. */
    private static final int CACHED_FRAME_USES = 512;

    private final FrameLayout layout;
    private final int frameUses;
    private final SimulatedLink link;

    LinkSimulator(Settings settings, SimulatedLink link) {
        this.link = link;
        layout = settings.layout();
        frameUses = settings.countsIgnoreFraming()
                        && !settings.hasExternalDetector()
                        && layout.frameUses() % CACHED_FRAME_USES == 0
                ? CACHED_FRAME_USES
                : layout.frameUses();
    }

    @Override
    public Counts run(long firstUse, long endUse) {
        Counts counts = new Counts();
        link.restart();
        if (layout.leadIn() > 0 && firstUse > 0) {
            fill(firstUse - frameUses, frameUses);
            link.leadIn();
        }
        for (long use = firstUse; use < endUse; use += frameUses) {
            fill(use, (int) Math.min(frameUses, endUse - use));
            link.carry(counts);
        }
        return counts;
    }

    private void fill(long firstUse, int uses) {
        FrameHeader header = link.sent.header;
        header.index = firstUse / frameUses;
        header.firstUse = firstUse;
        header.payloadOffset = header.index * layout.payloadBytes(frameUses);
        header.fillUses(layout, uses);
        link.source.fill(header.payloadOffset, link.payload, header.payloadBytes);
    }
}

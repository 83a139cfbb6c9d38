package org.scmlink.node.internal.iq;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.scmlink.node.internal.transport.TagHeader;

/** GNU Radio's stream tags on their way to one output, each by the number of its sample. Thread-safe. */
final class StreamTags {
    private final NavigableMap<Long, Set<ByteBuffer>> waiting = new TreeMap<>();
    private boolean seen;

    /** Notes the header of a message that starts at some sample. A tag that several inputs have counts once. */
    synchronized void add(TagHeader header, long firstSample) {
        seen = true;
        header.tags()
                .forEach(tag -> waiting.computeIfAbsent(
                                firstSample + tag.item() - header.firstItem(), sample -> new LinkedHashSet<>())
                        .add(tag.fields()));
    }

    /** Whether any input has sent a header. */
    synchronized boolean wereSeen() {
        return seen;
    }

    synchronized TagHeader header(long firstSample, int samples) {
        List<TagHeader.StreamTag> tags = new ArrayList<>();
        waiting.subMap(firstSample, firstSample + samples)
                .forEach((sample, all) -> all.forEach(fields -> tags.add(new TagHeader.StreamTag(sample, fields))));
        return new TagHeader(firstSample, tags);
    }

    synchronized void forgetBefore(long sample) {
        waiting.headMap(sample).clear();
    }
}

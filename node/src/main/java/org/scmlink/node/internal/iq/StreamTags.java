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
    private int vectorLength = 1;
    private long wholeStart;
    private int wholeSamples;

    /** Notes the header of a message that starts at some sample. A tag that several inputs have counts once. */
    synchronized void add(TagHeader header, long firstSample, int itemSamples) {
        seen = true;
        vectorLength = itemSamples;
        header.tags()
                .forEach(tag -> waiting.computeIfAbsent(
                                firstSample + (tag.item() - header.firstItem()) * itemSamples,
                                sample -> new LinkedHashSet<>())
                        .add(tag.fields()));
    }

    /** Whether any input has sent a header. */
    synchronized boolean wereSeen() {
        return seen;
    }

    synchronized void setVectorLength(int samples) {
        vectorLength = samples;
    }

    /** The samples in an item of the inputs. */
    synchronized int vectorLength() {
        return vectorLength;
    }

    /** A message whose vectors are of unknown length suits a reader of the same vectors, as long as it is not cut. */
    synchronized void keepWhole(long firstSample, int samples) {
        wholeStart = firstSample;
        wholeSamples = samples;
    }

    /** The length of such a message if it starts at this sample, and else 0. */
    synchronized int wholeAt(long sample) {
        return sample == wholeStart ? wholeSamples : 0;
    }

    /** The header of a message of some items. Each tag goes to the item that holds its sample. */
    synchronized TagHeader header(long firstSample, int items, int itemSamples) {
        long firstItem = firstSample / itemSamples;
        List<TagHeader.StreamTag> tags = new ArrayList<>();
        waiting.subMap(firstSample, firstSample + (long) items * itemSamples)
                .forEach((sample, all) -> all.forEach(fields ->
                        tags.add(new TagHeader.StreamTag(firstItem + (sample - firstSample) / itemSamples, fields))));
        return new TagHeader(firstItem, tags);
    }

    synchronized void forgetBefore(long sample) {
        waiting.headMap(sample).clear();
    }
}

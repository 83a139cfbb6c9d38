package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.TagHeader;

/**
 * Takes GNU Radio's tags off the messages of one input, and hands them to the outputs by sample. Their headers count
 * items, which may be vectors of samples. No header states that length, but the distance between two shows it.
 */
final class TagReader {
    private final Address address;
    private final Input input;
    private final int sampleBytes;
    private final List<IqOutput> outputs;
    private final Losses losses;
    private final Consumer<String> log;
    private int vectorLength;
    private @Nullable TagHeader last;
    private int lastSamples;

    /** Whether some tag's place rests on {@link #vectorLength}. */
    private boolean hasRelied;

    TagReader(
            Address address,
            Input input,
            int sampleBytes,
            List<IqOutput> outputs,
            Losses losses,
            Consumer<String> log) {
        this.address = address;
        this.input = input;
        this.sampleBytes = sampleBytes;
        this.outputs = outputs;
        this.losses = losses;
        this.log = log;
        vectorLength = address.vectorLength().orElse(1);
        address.vectorLength().ifPresent(length -> outputs.forEach(output -> output.tags.setVectorLength(length)));
    }

    /** Leaves the message at its first sample, which has some number in the stream. */
    void take(ByteBuffer message, long firstSample) throws IOException {
        TagHeader header = TagHeader.take(message, sampleBytes).orElse(null);
        if (header == null) {
            return;
        }
        int samples = message.remaining() / sampleBytes;
        boolean isInDoubt = false;
        if (last != null && header.firstItem() >= last.firstItem()) {
            learn(lastSamples, header.firstItem() - last.firstItem());
        } else if (address.vectorLength().isEmpty()) {
            // The sender is new.
            vectorLength = 1;
            hasRelied = false;
            Optional<TagHeader> next = input.peek().flatMap(coming -> TagHeader.take(coming, sampleBytes));
            next.ifPresent(coming -> learn(samples, coming.firstItem() - header.firstItem()));
            isInDoubt = next.isEmpty();
        }
        last = header;
        lastSamples = samples;
        hasRelied |= header.tags().stream().anyMatch(tag -> tag.item() != header.firstItem());
        if (isInDoubt) {
            outputs.forEach(output -> output.tags.keepWhole(firstSample, samples));
        }
        if (isInDoubt && hasRelied) {
            log.accept("warning: one message from " + address
                    + " does not show its vector length, so its tags are placed as for 1; state it with ?vlen=");
        }
        outputs.forEach(output -> output.tags.add(header, firstSample, vectorLength));
    }

    /** Messages that a publisher dropped make the items seem shorter, but never longer. */
    private void learn(int samples, long items) {
        if (items > 0
                && samples % items == 0
                && samples / items > vectorLength
                && samples / items <= Address.MOST_VECTOR_LENGTH) {
            vectorLength = (int) (samples / items);
            if (hasRelied) {
                losses.add(
                        0,
                        address + " sends vectors of " + vectorLength
                                + " samples, so its first tags were misplaced; end its address in ?vlen="
                                + vectorLength);
            }
        }
    }
}

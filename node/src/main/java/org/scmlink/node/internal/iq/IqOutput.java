package org.scmlink.node.internal.iq;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.OutputFolder;
import org.scmlink.internal.text.Json;
import org.scmlink.node.internal.recording.SigmfMetadata;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Writes one antenna's samples as soon as they are there: raw, or as WAV, NumPy, MAT or SigMF by the file's name. */
public final class IqOutput {

    /** Well under the 614,400 samples that srsRAN takes in one reply. */
    private static final int MOST_SAMPLES = 1 << 16;

    final StreamTags tags = new StreamTags();
    private final String name;
    private final SampleFormat format;
    private final int sampleBytes;
    private final AtomicLong clipped = new AtomicLong();
    private final Address address;
    private final @Nullable Path sigmf;
    /** The samples that have been dealt with, and those of them that did not go out. */
    private final AtomicLong position = new AtomicLong();

    private final AtomicLong dropped = new AtomicLong();
    private volatile StaleSamples stale = new StaleSamples(() -> 0);
    private volatile boolean finishing;
    private volatile boolean closed;

    public IqOutput(String name, SampleFormat format) {
        this.format = format;
        sampleBytes = format.sampleBytes();
        if (name.matches(".*\\.sigmf(-collection)?")) {
            throw new InputException("the output " + name + " must be one recording; end its name in .sigmf-meta");
        }
        if (name.matches("(?i).*\\.(npz|h5|hdf5)")) {
            throw new InputException("the output " + name + " must be one array; end its name in .npy or .mat");
        }
        this.name = name;
        String base = name.replaceFirst("\\.sigmf-(meta|data)$", "");
        sigmf = base.equals(name) || name.contains("://") ? null : Path.of(base + ".sigmf-meta");
        address = Address.parse(sigmf == null ? name : base + ".sigmf-data");
    }

    public boolean isSocket() {
        return address.isSocket();
    }

    public boolean answersRequests() {
        return address.kind() == Address.Kind.ZMQ_REP;
    }

    public boolean hasIntegers() {
        return format.kind() != 'f';
    }

    /** The samples with a part beyond the range of the integers. */
    public long clipped() {
        return clipped.get();
    }

    /** The file of samples, and then any metadata. */
    public List<Path> files() {
        return isSocket()
                ? List.of()
                : Stream.concat(
                                Stream.of(Path.of(address.isStandard() ? "/dev/stdout" : address.name())),
                                Stream.ofNullable(sigmf))
                        .toList();
    }

    /** The samples that have been written or dropped. */
    public long position() {
        return position.get();
    }

    /** The samples that went out, as far as is known. */
    public long written() {
        return position.get() - dropped.get();
    }

    /** Whether a file has all its samples, and is being put into its last form. */
    public boolean isFinishing() {
        return finishing && !closed;
    }

    public boolean isClosed() {
        return closed;
    }

    void writerCame() {
        stale.writerCame();
    }

    /**
     * Checks the address and binds what listens, and returns the work for a thread of its own, which alone touches a file.
     * That work throws if it cannot go on.
     */
    public Node.Work prepare(SampleQueue queue, List<IqInput> inputs, NodeOptions options, Losses losses) {
        if (answersRequests() && inputs.stream().allMatch(IqInput::asksForSamples)) {
            stale = new StaleSamples(
                    () -> inputs.stream().mapToLong(IqInput::taken).min().orElse(0));
        }
        return new Writer(queue, inputs.stream().flatMap(IqInput::sigmf).toList(), options, losses);
    }

    private final class Writer implements Node.Work, PeerPolicy.Events {
        private final SampleQueue queue;
        private final List<JsonNode> notes;
        private final NodeOptions options;
        private final Losses losses;
        private final Container container;

        Writer(SampleQueue queue, List<JsonNode> notes, NodeOptions options, Losses losses) {
            this.queue = queue;
            this.notes = notes;
            this.options = options;
            this.losses = losses;
            container = Container.of(
                    address,
                    new PeerPolicy("output", options.token(), options.peerTimeout(), true, options.log(), this),
                    format,
                    options.setup().sampleRate());
            try {
                if (sigmf != null) {
                    OutputFolder.checkWritable(sigmf);
                }
            } catch (IOException e) {
                throw new InputException(Address.of(sigmf).cannotWrite("output", e));
            }
        }

        @Override
        public void run() throws IOException, InterruptedException {
            try {
                describe(Long.MAX_VALUE);
                container.begin();
                writeAll();
                finishing = !isSocket();
                container.finish(position.get());
                if (!notes.isEmpty()) {
                    describe(position.get());
                }
                closed = true;
            } catch (IOException e) {
                finishing = false;
                throw new IOException(address.cannotWrite("output", e), e);
            }
        }

        private void describe(long samples) throws IOException {
            if (sigmf != null) {
                Files.writeString(
                        sigmf,
                        Json.writeIndented(SigmfNotes.merge(
                                SigmfMetadata.standalone(options.setup(), format.sigmfName()), notes, samples)));
            }
        }

        private void writeAll() throws IOException, InterruptedException {
            float[] pairs = new float[2 * MOST_SAMPLES];
            // A file would copy a buffer on the heap once more.
            ByteBuffer bytes = (isSocket()
                            ? ByteBuffer.allocate(MOST_SAMPLES * sampleBytes)
                            : ByteBuffer.allocateDirect(MOST_SAMPLES * sampleBytes))
                    .order(ByteOrder.LITTLE_ENDIAN);

            for (boolean isOver = false; !isOver || queue.available() >= itemSamples(); ) {
                isOver = queue.await(Math.max(itemSamples(), wholeSamples())) < 0;
                int ready = queue.available();
                int itemSamples = itemSamples();
                int whole = isOver ? 0 : wholeSamples();
                int count = whole > 0 ? whole : Math.min(MOST_SAMPLES, ready) / itemSamples * itemSamples;
                if (count > 0 && count <= ready) {
                    if (2 * count > pairs.length) {
                        pairs = new float[2 * count];
                        bytes = ByteBuffer.allocate(count * sampleBytes);
                    }
                    queue.take(pairs, count);
                    clipped.addAndGet(format.encode(pairs, count, bytes));
                    write(bytes, itemSamples);
                }
            }
            if (queue.available() > 0) {
                losses.add(0, "the last samples for " + name + " do not fill a vector of " + itemSamples());
            }
        }

        /** GNU Radio takes only whole vectors, and those of the inputs unless the address says otherwise. */
        private int itemSamples() {
            return address.isZmq() ? address.vectorLength().orElse(tags.vectorLength()) : 1;
        }

        /** Those of an input's message that must not be cut; 0 if the next samples are no such message. */
        private int wholeSamples() {
            int samples = address.isZmq() && address.vectorLength().isEmpty() ? tags.wholeAt(position.get()) : 0;
            return samples <= queue.capacity() ? samples : 0;
        }

        private void write(ByteBuffer bytes, int itemSamples) throws IOException, InterruptedException {
            Output.Framing framing =
                    new Output.Framing(sampleBytes * itemSamples, false, items -> tagHeader(items, itemSamples));
            long first = position.get();
            try {
                while (bytes.hasRemaining()) {
                    long staleItems = Math.max(0, stale.end() - position.get()) / itemSamples;
                    int staleBytes = (int) Math.min(bytes.remaining(), staleItems * framing.itemBytes());
                    if (staleBytes > 0) {
                        lost(
                                staleBytes,
                                "the reader of " + name
                                        + " was restarted, and the samples that had waited for it were dropped");
                        bytes.position(bytes.position() + staleBytes);
                    } else {
                        container.write(bytes, framing);
                    }
                    position.set(first + bytes.position() / sampleBytes);
                }
            } finally {
                container.amend(position.get());
            }
            tags.forgetBefore(position.get());
        }

        private byte[] tagHeader(int items, int itemSamples) {
            boolean wanted = address.options()
                    .getOrDefault("tags", tags.wereSeen() ? "yes" : "no")
                    .equals("yes");
            return wanted ? tags.header(position.get(), items, itemSamples).toBytes() : new byte[0];
        }

        @Override
        public void lost(long bytes, String cause) {
            dropped.addAndGet(bytes / sampleBytes);
            losses.add(bytes / sampleBytes, cause);
        }

        @Override
        public void peerLeft() {
            stale.readerLeft();
        }

        @Override
        public void peerCame() {
            stale.readerCame();
        }
    }

    @Override
    public String toString() {
        return name;
    }
}

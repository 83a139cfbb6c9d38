package org.scmlink.node.internal.iq;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;

/**
 * One source of IQ samples, which fills a queue for each of its antennas. A file or pipe ends; a socket waits for its peer
 * to come back.
 */
public final class IqInput {
    private final String name;
    private final Address address;
    private final SampleFormat format;
    private final @Nullable Dataset dataset;
    private final List<SampleQueue> queues = new ArrayList<>();
    private @Nullable Reader reader;

    private IqInput(String name, Address address, SampleFormat format, @Nullable Dataset dataset) {
        this.name = name;
        this.address = address;
        this.format = format;
        this.dataset = dataset;
    }

    /** The inputs behind one name; {@code format} is that of raw samples. Nothing is opened yet. */
    public static List<IqInput> named(String name, SampleFormat format) {
        Address address = Address.parse(name);
        List<Dataset> datasets = address.isSocket() || address.isStandard() ? List.of() : Dataset.in(name);
        return datasets.isEmpty()
                ? List.of(new IqInput(name, address, format, null))
                : datasets.stream()
                        .map(dataset ->
                                new IqInput(name, Address.of(dataset.samples().file()), dataset.format(), dataset))
                        .toList();
    }

    public int channels() {
        return dataset == null ? 1 : dataset.channels();
    }

    public boolean isRaw() {
        return dataset == null;
    }

    public boolean isSocket() {
        return address.isSocket();
    }

    /** Whether what has been read is gone from its source, as with a socket or a pipe. */
    public boolean isStream() {
        return isSocket() || (dataset == null && !Files.isRegularFile(files().get(0)));
    }

    public boolean asksForSamples() {
        return address.kind() == Address.Kind.ZMQ_REQ;
    }

    /** NaN unless the file names one. */
    public double sampleRate() {
        return dataset == null ? Double.NaN : dataset.sampleRate();
    }

    /** Whether its file could state only the whole hertz of that rate. */
    public boolean isRateRounded() {
        return dataset != null && dataset.isRateRounded();
    }

    Stream<JsonNode> sigmf() {
        return dataset == null || dataset.sigmf().isMissingNode() ? Stream.empty() : Stream.of(dataset.sigmf());
    }

    public List<Path> files() {
        return dataset != null
                ? List.of(Path.of(name), dataset.samples().file(), dataset.metadata())
                : isSocket() ? List.of() : List.of(Path.of(address.isStandard() ? "/dev/stdin" : name));
    }

    public List<SampleQueue> queues() {
        return queues;
    }

    /** The samples of each antenna that have come in so far. */
    long taken() {
        return reader == null ? 0 : reader.decoder.samples();
    }

    /** Takes no more from the peer. The queues end after what has already left it. */
    public void stop() {
        if (reader != null) {
            reader.stopped = true;
            reader.input.stop();
        }
    }

    /** Checks the address and binds what listens, and returns the work for a thread of its own. */
    public Node.Work prepare(
            int capacity, long mostSamples, List<IqOutput> outputs, NodeOptions options, Losses losses) {
        IntStream.range(0, channels()).forEach(channel -> queues.add(new SampleQueue(capacity)));
        reader = new Reader(mostSamples, outputs, options, losses);
        return reader;
    }

    private final class Reader implements Node.Work, PeerPolicy.Events {
        private final SampleDecoder decoder = new SampleDecoder(format, queues);
        private final long mostSamples;
        private final List<IqOutput> outputs;
        private final @Nullable TagReader tags;
        private final Consumer<String> log;
        private final Losses losses;
        private final Input input;
        private volatile boolean stopped;

        Reader(long mostSamples, List<IqOutput> outputs, NodeOptions options, Losses losses) {
            this.mostSamples = mostSamples;
            this.outputs = outputs;
            this.losses = losses;
            log = options.log();
            PeerPolicy policy = new PeerPolicy("input", options.token(), options.peerTimeout(), true, log, this);
            try {
                input = dataset == null
                        ? address.input(policy)
                        : dataset.samples().open(policy);
            } catch (IOException e) {
                throw new InputException("cannot read the input " + name + ": " + Causes.reason(e));
            }
            tags = address.isZmq() ? new TagReader(address, input, decoder.sampleBytes(), outputs, losses, log) : null;
        }

        @Override
        public void run() throws InterruptedException {
            try (input) {
                long surplus = readAll();
                if (input.missedDatagrams() > 0) {
                    losses.add(
                            0,
                            "the system dropped " + input.missedDatagrams() + " datagrams for " + name
                                    + " before they could be read");
                }
                input.stop();
                for (ByteBuffer rest; isSocket() && (rest = input.read(Input.BUFFER_BYTES)) != null; ) {
                    surplus += rest.remaining();
                }
                if (surplus > 0) {
                    log.accept(name + " had more: " + surplus / decoder.sampleBytes()
                            + " samples beyond --samples had arrived, and were left out");
                }
            } catch (IOException e) {
                losses.add(0, "cannot read on from " + name + ": " + Causes.reason(e));
            }
            queues.forEach(SampleQueue::end);
        }

        /** Asks for no more than is wanted, so that a pipe keeps the rest. Returns the bytes that came beyond that. */
        private long readAll() throws IOException, InterruptedException {
            long stated = dataset == null ? Long.MAX_VALUE : dataset.samples().bytes();
            long read = 0;
            for (ByteBuffer piece;
                    read < stated
                            && (piece = input.read((int) Math.min(stated - read, decoder.bytesUpTo(mostSamples))))
                                    != null; ) {
                if (read == 0 && isRaw() && !Dataset.kindOf(piece).isEmpty()) {
                    throw new InputException("the input " + name + " starts with a " + Dataset.kindOf(piece)
                            + " header, which is read only from a file; give its path, or send raw samples");
                }
                read += piece.remaining();
                accept(piece);
                if (decoder.samples() == mostSamples) {
                    return piece.remaining();
                }
            }
            if (dataset != null && read < stated && !stopped) {
                losses.add(
                        stated / decoder.sampleBytes() - decoder.samples(),
                        name + " is cut short: it holds " + decoder.samples() + " of its "
                                + stated / decoder.sampleBytes() + " samples");
            } else if (!stopped || !isSocket()) {
                peerLeft();
            }
            return 0;
        }

        private void accept(ByteBuffer piece) throws IOException, InterruptedException {
            if (tags != null) {
                tags.take(piece, decoder.samples());
            }
            int count = piece.remaining() / decoder.sampleBytes();
            if (address.kind() == Address.Kind.UDP && count > queues.get(0).room()) {
                losses.add(
                        count, "datagrams came to " + name + " faster than they could be passed on, and were dropped");
                return;
            }
            decoder.accept(piece, mostSamples);
            // The next of these may be dropped on the way, so none can complete a sample.
            if (address.kind() == Address.Kind.UDP || address.kind() == Address.Kind.ZMQ_SUB) {
                peerLeft();
            }
        }

        @Override
        public void lost(long bytes, String cause) {
            losses.add(bytes / decoder.sampleBytes(), cause);
        }

        @Override
        public void peerLeft() {
            if (decoder.dropPartialSample()) {
                losses.add(
                        1,
                        name + (stopped ? " was stopped" : " ends") + " in the middle of a sample of "
                                + decoder.sampleBytes() + " bytes" + (stopped ? "" : "; check --format"));
            }
        }

        @Override
        public void peerCame() {
            outputs.forEach(IqOutput::writerCame);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}

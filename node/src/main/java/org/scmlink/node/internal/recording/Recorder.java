package org.scmlink.node.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.OutputFolder;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;

/**
 * Records what enters and leaves the channel. A frame's entry in the index follows its samples, so after a crash every
 * whole entry has its samples. One thread writes, and any may call {@link #expect}.
 */
public final class Recorder {
    private final Path folder;
    private final Setup scenario;
    private final FrameFormat format;
    private final FrameCodec codec;
    private final ByteBuf entry = Unpooled.buffer();
    private final List<SampleFile> sentFiles = new ArrayList<>();
    private final List<SampleFile> receivedFiles = new ArrayList<>();
    private @Nullable SampleFile csiFile;
    private @Nullable OutputStream index;
    private volatile Hello.Cargo cargo = new Hello.Cargo(false, false, false);
    private volatile long frames;
    private long revisionNumber;
    private boolean finished;

    /** Checks the folder without touching it. */
    public Recorder(Path folder, Setup scenario, FrameFormat format) {
        this.folder = folder;
        this.scenario = scenario;
        this.format = format;
        codec = FrameCodec.received(format);
        if (!OutputFolder.isVacant(folder)) {
            throw new InputException(
                    "cannot record to " + folder + ": it is not empty, and a recording is never overwritten");
        }
    }

    /** Names the stream before its first frame. */
    public void expect(Hello hello) {
        cargo = hello.cargo();
        if (hello.acknowledged().get(Count.FRAMES) > frames) {
            throw new InputException("cannot record to " + folder
                    + ": the stream is already under way; start this channel without --record");
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
    public void write(Frame sent, Frame received, Revision revision) throws IOException {
        if (received.header.index < frames) {
            return;
        }
        if (received.header.index > frames) {
            throw new IOException("cannot record to " + folder + ": the stream is already under way");
        }
        try {
            OutputStream out = index();
            if (revision.number() != revisionNumber) {
                Revision.Update update = revision.since(revisionNumber);
                revisionNumber = revision.number();
                writeJson(out, update.type(), update.body());
            }
            writeSamples(sent, received);
            Wire.seal(Wire.STORED_VERSION, MessageType.FRAME, entry).readBytes(out, entry.readableBytes());
            frames++;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** An entry is the frame without its samples, the CRC of its share of each file, and the overlap. */
    private void writeSamples(Frame sent, Frame received) throws IOException {
        FrameCut cut = FrameCut.of(format, received.header);
        codec.encodeWithoutSamples(received, Wire.begin(entry));
        for (int m = 0; m < sentFiles.size(); m++) {
            entry.writeIntLE(sentFiles.get(m).append(sent.samples, sentFiles.size(), m, 0, cut.ownSamples()));
        }
        for (int n = 0; n < receivedFiles.size(); n++) {
            entry.writeIntLE(
                    receivedFiles.get(n).append(received.samples, receivedFiles.size(), n, 0, cut.ownSamples()));
        }
        if (csiFile != null) {
            entry.writeIntLE(
                    csiFile.append(received.csi, format.channelEntries(), 0, cut.firstOwnBlock(), cut.endOwnBlock()));
        }
        ByteBuffer overlap = ByteBuffer.allocate(cut.overlapBytes(format)).order(ByteOrder.LITTLE_ENDIAN);
        cut.putOverlap(format, received, overlap);
        entry.writeBytes(overlap.array());
    }

    public void finish(Messages.StreamStatus status) throws IOException {
        try {
            if (!finished) {
                finished = true;
                writeJson(
                        index(),
                        MessageType.END,
                        new RecordingLayout.End(
                                status.frames(),
                                status.packetsDropped(),
                                status.ending().exitCode() != 0,
                                status.air()));
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private IOException failure(IOException cause) {
        return new IOException("cannot record to " + folder + ": " + Causes.of(cause), cause);
    }

    private static void writeJson(OutputStream out, MessageType type, Record fields) throws IOException {
        out.write(ByteBufUtil.getBytes(
                Wire.message(Wire.STORED_VERSION, type, Json.write(fields).getBytes(UTF_8))));
    }

    private OutputStream index() throws IOException {
        if (index == null) {
            Files.createDirectories(folder);
            index = Files.newOutputStream(folder.resolve(RecordingLayout.INDEX), StandardOpenOption.CREATE_NEW);
            writeJson(
                    index,
                    MessageType.HELLO,
                    new RecordingLayout.Start(
                            scenario.link().orElseThrow(), cargo.packets(), cargo.isTimed() ? true : null));
            SigmfMetadata metadata = new SigmfMetadata(folder);
            for (String name : RecordingLayout.antennas("tx", format.txAntennas())) {
                sentFiles.add(create(metadata, name, "Samples sent by " + name, 1, 1));
            }
            for (String name : RecordingLayout.antennas("rx", format.rxAntennas())) {
                receivedFiles.add(create(metadata, name, "Samples received by " + name, 1, 1));
            }
            if (format.isCsiGiven()) {
                String description =
                        "The receiver's estimate of H for each fading block; entry (n, m) is channel m * N + n";
                csiFile = create(metadata, RecordingLayout.CSI, description, format.channelEntries(), format.csiUses());
            }
            metadata.writeCollection(scenario);
        }
        return index;
    }

    private SampleFile create(SigmfMetadata metadata, String name, String description, int channels, long usesPerSample)
            throws IOException {
        boolean isCsi = name.equals(RecordingLayout.CSI);
        metadata.addRecording(
                name,
                description,
                channels,
                isCsi || format.layout().waveform().usesPerSymbol() == 1 ? usesPerSample : 0,
                isCsi ? Double.NaN : scenario.sampleRate());
        return new SampleFile(folder, name, channels, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }
}

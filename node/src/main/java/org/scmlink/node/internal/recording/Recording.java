package org.scmlink.node.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.AirStatus;
import org.scmlink.node.internal.runtime.Connection;
import org.scmlink.node.internal.runtime.Delays;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageReader;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;

/** Reads a recording back, frame by frame. Damage raises an {@link InputException} that names the file. */
public final class Recording implements Closeable {
    private static final int READ_BYTES = 1 << 16;

    private final Path folder;
    private final Settings settings;
    private final FrameCodec codec;
    private final InputStream index;
    private final MessageReader reader = new MessageReader(Wire.STORED_VERSION, 0);
    private final Deque<Message> messages = new ArrayDeque<>();
    private final List<SampleFile> files = new ArrayList<>();
    private final Frame sent;
    private final Hello.Cargo cargo;
    private @Nullable AirStatus air;
    private Revision revision;
    private int format;
    private boolean hasHardware;
    private long frames;
    private String shortfall = "";
    private long droppedPackets;

    private record Message(MessageType type, ByteBuf body) {}

    /** The folder of a recording that a user names by that folder or by one of its SigMF files. */
    public static Path folderOf(Path given) {
        if (!Files.exists(given)) {
            throw new InputException("cannot read the recording " + given + ": no such file or directory");
        }
        Path folder = Files.isDirectory(given) ? given : given.toAbsolutePath().resolveSibling("");
        String name = String.valueOf(given.getFileName());
        boolean isOwnFile =
                name.matches("link\\.sigmf-collection|frames\\.scmlink|(csi|[rt]x-\\d+)\\.sigmf-(meta|data)");
        if (Files.exists(folder.resolve(RecordingLayout.COLLECTION)) && (Files.isDirectory(given) || isOwnFile)) {
            return folder;
        }
        String[] names = Files.isDirectory(given) ? given.toFile().list() : new String[] {name};
        boolean isSigmf = names != null && Arrays.stream(names).anyMatch(entry -> entry.contains(".sigmf"));
        throw isSigmf && !Files.exists(folder.resolve(RecordingLayout.INDEX))
                ? foreign(given)
                : new InputException(given + " is not a recording: replay takes a folder written by --record, or the "
                        + RecordingLayout.COLLECTION + " in it");
    }

    private static InputException foreign(Path given) {
        return new InputException(
                given
                        + " is SigMF, but scmlink did not record it: replay needs the scenario and the sent bits, which only --record stores");
    }

    public Recording(Path folder) throws IOException {
        this.folder = folder;
        settings = readCollection(folder.resolve(RecordingLayout.COLLECTION));
        codec = FrameCodec.received(settings.format());
        revision = Revision.first(settings);
        sent = Frame.sent(settings.format());
        reader.trust();
        try {
            index = Files.newInputStream(folder.resolve(RecordingLayout.INDEX));
            for (String name : RecordingLayout.antennas("tx", settings.txAntennas())) {
                files.add(new SampleFile(folder, name, 1));
            }
            for (String name : RecordingLayout.antennas("rx", settings.rxAntennas())) {
                files.add(new SampleFile(folder, name, 1));
            }
            if (settings.receiver().isCsiGiven()) {
                files.add(new SampleFile(folder, RecordingLayout.CSI, settings.channelEntries()));
            }
        } catch (FileSystemException e) {
            throw damaged(String.valueOf(e.getFile()), Causes.reason(e));
        }
        RecordingLayout.Start start = Connection.read(
                nextMessage()
                        .filter(first -> first.type() == MessageType.HELLO)
                        .orElseThrow(() -> damaged(RecordingLayout.INDEX, "its start is missing"))
                        .body(),
                RecordingLayout.Start.class);
        cargo = new Hello.Cargo(start.packets(), Boolean.TRUE.equals(start.timed()), false);
        List<String> differences = settings.differences("there", start.scenario(), "in the index");
        if (!differences.isEmpty()) {
            throw damaged(RecordingLayout.COLLECTION, differences.get(0));
        }
    }

    private Settings readCollection(Path file) {
        JsonNode collection;
        try {
            collection = Json.read(Files.readString(file), JsonNode.class).path("collection");
            format = collection.path("scmlink:format_version").asInt();
            if (collection.has("scmlink:scenario") && format <= RecordingLayout.FORMAT_VERSION) {
                return Settings.fromTree(collection.get("scmlink:scenario"));
            }
        } catch (IOException e) {
            throw new InputException(
                    folder + " is not a recording: " + RecordingLayout.COLLECTION + ": " + Causes.reason(e));
        } catch (InputException e) {
            throw damaged(RecordingLayout.COLLECTION, Causes.of(e));
        }
        if (!collection.has("scmlink:scenario")) {
            throw foreign(file);
        }
        throw new InputException(folder + " has format version " + collection.path("scmlink:format_version")
                + ", which needs a newer scmlink");
    }

    public Settings settings() {
        return settings;
    }

    /** Whether its delays between samples came from the filters of an earlier release. */
    private boolean isFiltered() {
        return format == 1 && settings.channel().profile().hasFractions();
    }

    /** What the release that made it got wrong, as far as the frames that were read show. */
    public Optional<String> fault() {
        if (isFiltered()) {
            return Optional.of("delays between samples gave OFDM false interference");
        }
        return Optional.of("the receiver knew nothing of the radio's hardware")
                .filter(unused -> format <= 2 && hasHardware);
    }

    /** Some settings of this recording, as the release that made it understood them. */
    public Settings asReceived(Settings stated) {
        ChannelSettings channel = stated.channel();
        Settings late = isFiltered()
                ? stated.with(
                        channel.with(channel.fading(), channel.profile().behindFilter(), channel.conditions()),
                        stated.schedule())
                : stated;
        return format <= 2 ? late.asFormerlyRecorded() : late;
    }

    public Hello.Cargo cargo() {
        return cargo;
    }

    /** After the last frame, with the delays that a replay has found; null for an untimed link. */
    public @Nullable AirStatus air(FrameHeader last, Delays.Figures delays) {
        if (air != null) {
            return new AirStatus(air.airSeconds(), 0, 0, air.packetsOverflowed(), air.packetsExpired(), delays);
        }
        return cargo.isTimed()
                ? new AirStatus((double) settings.airClock().endNs(last.firstUse) / 1e9, 0, 0, 0, 0, delays)
                : null;
    }

    /** The settings of the last frame read. */
    public Revision revision() {
        return revision;
    }

    /** After the last frame, why the stream is not whole; empty if it is. */
    public String shortfall() {
        return shortfall;
    }

    public long droppedPackets() {
        return droppedPackets;
    }

    /** Reads the next frame, and returns false after the last whole one. */
    public boolean next(Frame frame) throws IOException {
        while (true) {
            Message message = nextMessage().orElse(null);
            if (message == null) {
                shortfall = "the recording was cut short after " + frames + " whole frames";
                return false;
            }
            switch (message.type()) {
                case SETTINGS -> {
                    // Only a channel needs the origin of its phases, and older recordings have none.
                    ObjectNode stored = Json.read(message.body().toString(UTF_8), ObjectNode.class)
                            .putPOJO("anchor", PhaseOrigin.START);
                    revision = revision.read(Json.read(stored, Revision.Stored.class));
                }
                case LEVELS ->
                    revision = revision.after(message.type(), message.body().toString(UTF_8));
                case FRAME -> {
                    hasHardware |= !revision.settings().channel().hardware().isIdeal();
                    return readFrame(message.body(), frame);
                }
                case END -> {
                    RecordingLayout.End status = Connection.read(message.body(), RecordingLayout.End.class);
                    if (status.frames() != frames) {
                        throw damaged(RecordingLayout.INDEX, "frames are missing");
                    }
                    shortfall = status.cutShort() ? "the recorded link was stopped before the end of its source" : "";
                    droppedPackets = status.packetsDropped();
                    air = status.air();
                    return false;
                }
                default -> throw damaged(RecordingLayout.INDEX, "it holds a " + message.type() + " message");
            }
        }
    }

    private boolean readFrame(ByteBuf entry, Frame frame) throws IOException {
        codec.decodeWithoutSamples(entry, frame);
        FrameCut cut = FrameCut.of(settings.format(), frame.header);
        if (frame.header.index != frames
                || entry.readableBytes() != files.size() * Integer.BYTES + cut.overlapBytes(settings.format())) {
            throw damaged(RecordingLayout.INDEX, "frame " + frames + " is missing or malformed");
        }
        int tx = settings.txAntennas();
        int rx = settings.rxAntennas();
        for (int i = 0; i < files.size(); i++) {
            SampleFile file = files.get(i);
            OptionalInt crc;
            if (i < tx) {
                crc = file.read(sent.samples, tx, i, 0, cut.ownSamples());
            } else if (i < tx + rx) {
                crc = file.read(frame.samples, rx, i - tx, 0, cut.ownSamples());
            } else {
                crc = file.read(frame.csi, tx * rx, 0, cut.firstOwnBlock(), cut.endOwnBlock());
            }
            if (crc.isEmpty()) {
                shortfall = file.path() + " was cut short after " + frames + " whole frames";
                return false;
            }
            if (crc.getAsInt() != entry.readIntLE()) {
                throw damaged(
                        String.valueOf(file.path().getFileName()),
                        "the samples of frame " + frames + " fail their checksum");
            }
        }
        cut.getOverlap(settings.format(), frame, entry.nioBuffer().order(ByteOrder.LITTLE_ENDIAN));
        frames++;
        return true;
    }

    private Optional<Message> nextMessage() throws IOException {
        while (messages.isEmpty()) {
            byte[] bytes = index.readNBytes(READ_BYTES);
            if (bytes.length == 0) {
                return Optional.empty();
            }
            reader.append(Unpooled.wrappedBuffer(bytes));
            try {
                reader.deliver((type, body) ->
                        messages.add(new Message(type, Unpooled.wrappedBuffer(ByteBufUtil.getBytes(body)))));
            } catch (InputException e) {
                throw damaged(
                        RecordingLayout.INDEX,
                        "an entry after frame " + (frames + messages.size()) + " fails its checks");
            }
        }
        return Optional.of(messages.remove());
    }

    private InputException damaged(String file, String cause) {
        return new InputException("the recording " + folder + " is damaged: " + file + ": " + cause);
    }

    @Override
    public void close() throws IOException {
        reader.release();
        index.close();
        for (SampleFile file : files) {
            file.close();
        }
    }
}

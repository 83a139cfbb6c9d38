package org.scmlink.node.internal.wire;

import static org.scmlink.internal.tile.Tiles.TILE;

import io.netty.buffer.ByteBuf;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.scmlink.InputException;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;

/**
 * The body of a frame message. All numbers are little-endian.
 *
 * <pre>
 * header     i64 index, first use, payload offset, entry time (µs);
 *            i32 uses, payload bytes (with the pad bits from bit 28 on), counted bits; f32 signal power; u16 packets (with the mode's
 *            high bits from bit 9 on); u8 mode, transmission (+ 128 with ARQ fallback, + 64 if timed); i32 the end of each packet
 * time       only if timed: i64 delivery (ns), wall origin (µs), stamp origin (ns), first packet;
 *            for each packet that ends here, i64 arrival (ns), i32 kept bytes, link type
 * reference  the packed labels; with FEC the scrambled payload; with an estimating receiver the probes (f32)
 * precoders  f32, only with precoding: each W row by row, with real and imaginary parts in turn
 * others     f32, only with the csi and interferers: for each fading block, the N gains of each interferer
 * samples    f32 tiles of M streams into the channel, or of N streams out of it
 * lead-in    f32 tiles of M streams, sent just before the frame; only into a channel that has delayed taps
 * csi        f32 tiles of M · N streams, one index a fading block; only out of the channel, when the CSI is given
 * </pre>
 *
 * A tile is 64 real parts and 64 imaginary parts for each stream; the rows of a last, partial tile are cut short.
 */
public final class FrameCodec {
    private static final int FIXED_HEADER_BYTES = 4 * Long.BYTES + 5 * Integer.BYTES;
    private static final int PAD_SHIFT = 28;
    private static final int HIGH_MODE_SHIFT = 9;
    private static final int ARQ_FALLBACK = 128;
    private static final int TIMED = 64;
    private static final long MAX_POSITION = 1L << 60;

    private final FrameFormat format;

    /** The modes differ only in their bits. */
    private final FrameLayout layout;

    private final int streams;
    private final int csiStreams;

    private final int leadIn;
    private final int lastTransmission;

    private FrameCodec(FrameFormat format, int streams, int csiStreams, int leadIn) {
        this.leadIn = leadIn;
        this.format = format;
        lastTransmission = Math.max(0, format.feedback().transmissions() - 1);
        layout = format.layout();

        this.streams = streams;
        this.csiStreams = csiStreams;
    }

    /** For frames made by {@link Frame#sent}. */
    public static FrameCodec sent(FrameFormat format) {
        return new FrameCodec(format, format.txAntennas(), 0, format.layout().leadIn());
    }

    /** For frames made by {@link Frame#received}. */
    public static FrameCodec received(FrameFormat format) {
        return new FrameCodec(format, format.rxAntennas(), format.isCsiGiven() ? format.channelEntries() : 0, 0);
    }

    public void encode(Frame frame, ByteBuf out) {
        encodeWithoutSamples(frame, out);
        int bytes = sampleBytes(frame.header);
        copySamples(frame, floats(out.ensureWritable(bytes), out.writerIndex(), bytes), true);
        out.writerIndex(out.writerIndex() + bytes);
    }

    /** Reads a whole body, or throws {@link InputException}. */
    public void decode(ByteBuf in, Frame frame) {
        decodeWithoutSamples(in, frame);
        require(in.readableBytes() == sampleBytes(frame.header));
        copySamples(frame, floats(in, in.readerIndex(), in.readableBytes()), false);
    }

    public void encodeWithoutSamples(Frame frame, ByteBuf out) {
        FrameHeader header = frame.header;
        out.writeLongLE(header.index)
                .writeLongLE(header.firstUse)
                .writeLongLE(header.payloadOffset)
                .writeLongLE(header.enteredUs);
        out.writeIntLE(header.uses)
                .writeIntLE(header.payloadBytes | (header.padBits << PAD_SHIFT))
                .writeIntLE(header.countedBits);
        out.writeFloatLE(header.signalPower)
                .writeShortLE(header.packets + ((header.mode >> Byte.SIZE) << HIGH_MODE_SHIFT))
                .writeByte(header.mode)
                .writeByte(header.transmission
                        + (header.hasArqFallback ? ARQ_FALLBACK : 0)
                        + (header.air == null ? 0 : TIMED));
        for (int packet = 0; packet < header.packets; packet++) {
            out.writeIntLE(header.packetEnds[packet]);
        }
        if (header.air != null) {
            encodeTime(header, header.air, out);
        }
        out.writeBytes(frame.reference.labels, 0, Labels.bytes(header.countedBits));
        out.writeBytes(frame.reference.payload, 0, referencePayloadBytes(header));
        for (float part : frame.reference.probes) {
            out.writeFloatLE(part);
        }
        writeFloats(frame.precoders, format.precoderFloats(header), out);
        writeFloats(frame.interferers, interfererFloats(header), out);
    }

    private int interfererFloats(FrameHeader header) {
        return csiStreams == 0 ? 0 : format.interfererFloats(format.csiBlocks(header));
    }

    private static void writeFloats(float[] values, int count, ByteBuf out) {
        if (count > 0) {
            floats(out.ensureWritable(count * Float.BYTES), out.writerIndex(), count * Float.BYTES)
                    .put(values, 0, count);
            out.writerIndex(out.writerIndex() + count * Float.BYTES);
        }
    }

    private static void readFloats(ByteBuf in, float[] values, int count) {
        if (count > 0) {
            require(in.isReadable(count * Float.BYTES));
            floats(in, in.readerIndex(), count * Float.BYTES).get(values, 0, count);
            in.skipBytes(count * Float.BYTES);
        }
    }

    public void decodeWithoutSamples(ByteBuf in, Frame frame) {
        FrameHeader header = frame.header;
        require(in.isReadable(FIXED_HEADER_BYTES));
        header.index = within(in.readLongLE(), FrameHeader.WARM_UP, MAX_POSITION);
        header.firstUse = within(in.readLongLE(), 0, MAX_POSITION);
        header.payloadOffset = within(in.readLongLE(), 0, MAX_POSITION);
        header.enteredUs = in.readLongLE();
        header.uses = (int) within(in.readIntLE(), 1, layout.frameUses());
        int payload = in.readIntLE();
        int countedBits = in.readIntLE();
        header.signalPower = in.readFloatLE();
        int packets = in.readUnsignedShortLE();
        header.packets = (int) within(packets % (1 << HIGH_MODE_SHIFT), 0, FrameHeader.MAX_PACKETS);
        header.mode = (int) within(
                in.readUnsignedByte() + ((long) (packets >> HIGH_MODE_SHIFT) << Byte.SIZE),
                0,
                format.layouts().size() - 1);
        int transmission = in.readUnsignedByte();
        header.hasArqFallback = transmission >= ARQ_FALLBACK;
        header.transmission = (int) within(transmission % TIMED, 0, lastTransmission);
        FrameLayout own = format.layouts().get(header.mode);
        header.padBits = (int) within(payload >> PAD_SHIFT, 0, Byte.SIZE - 1);
        header.payloadBytes = (int)
                within(payload & ((1 << PAD_SHIFT) - 1), Integer.signum(header.padBits), own.payloadBytes(header.uses));
        header.countedBits = (int) within(countedBits, 0, own.labelBits(header.uses));
        require(in.isReadable(header.packets * Integer.BYTES));
        for (int packet = 0, end = 0; packet < header.packets; packet++) {
            end = (int) within(in.readIntLE(), end, header.payloadBytes);
            header.packetEnds[packet] = end;
        }
        decodeTime(in, header, (transmission & TIMED) != 0);
        float[] probes = frame.reference.probes;
        require(in.isReadable(
                probes.length * Float.BYTES + Labels.bytes(header.countedBits) + referencePayloadBytes(header)));
        in.readBytes(frame.reference.labels, 0, Labels.bytes(header.countedBits));
        in.readBytes(frame.reference.payload, 0, referencePayloadBytes(header));
        for (int part = 0; part < probes.length; part++) {
            probes[part] = in.readFloatLE();
        }
        readFloats(in, frame.precoders, format.precoderFloats(header));
        readFloats(in, frame.interferers, interfererFloats(header));
    }

    private static void encodeTime(FrameHeader header, AirStamp air, ByteBuf out) {
        out.writeLongLE(air.deliveryNs())
                .writeLongLE(air.wallOriginUs())
                .writeLongLE(air.stampOriginNs())
                .writeLongLE(header.firstPacket);
        for (AirStamp.Arrival arrival : header.arrivals) {
            out.writeLongLE(arrival.nanos()).writeIntLE(arrival.keptBytes()).writeIntLE(arrival.linkType());
        }
    }

    private static void decodeTime(ByteBuf in, FrameHeader header, boolean isTimed) {
        header.air = null;
        header.firstPacket = -1;
        header.arrivals = List.of();
        if (isTimed) {
            require(in.isReadable((4 + 2 * header.packets) * Long.BYTES));
            long deliveryNs = within(in.readLongLE(), 0, Long.MAX_VALUE);
            header.air = new AirStamp(deliveryNs, in.readLongLE(), in.readLongLE());
            header.firstPacket = within(in.readLongLE(), header.packets > 0 ? 0 : -1, MAX_POSITION);
            header.arrivals = new ArrayList<>();
            for (int packet = 0; packet < header.packets; packet++) {
                header.arrivals.add(new AirStamp.Arrival(
                        within(in.readLongLE(), 0, deliveryNs),
                        (int) within(in.readIntLE(), 0, FrameHeader.MAX_PACKET_BYTES),
                        in.readIntLE()));
            }
        }
    }

    private int referencePayloadBytes(FrameHeader header) {
        return format.layouts().get(header.mode).referenceBytes(header.payloadBytes);
    }

    private int sampleBytes(FrameHeader header) {
        return (streams * (layout.samples(header.uses) + leadIn) + csiStreams * format.csiBlocks(header))
                * 2
                * Float.BYTES;
    }

    private static FloatBuffer floats(ByteBuf buffer, int from, int bytes) {
        return buffer.nioBuffer(from, bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }

    private void copySamples(Frame frame, FloatBuffer wire, boolean toWire) {
        copyTiles(frame.samples, streams, layout.samples(frame.header.uses), wire, toWire);
        copyTiles(frame.leadIn, streams, leadIn, wire, toWire);
        copyTiles(frame.csi, csiStreams, format.csiBlocks(frame.header), wire, toWire);
    }

    private static void copyTiles(float[] tiles, int streams, int length, FloatBuffer wire, boolean toWire) {
        int whole = length / TILE * streams * Tiles.STREAM;
        copy(tiles, Tiles.at(0), whole, wire, toWire);
        for (int row = 0; length % TILE > 0 && row < 2 * streams; row++) {
            copy(tiles, Tiles.at(whole + row * TILE), length % TILE, wire, toWire);
        }
    }

    private static void copy(float[] tiles, int offset, int count, FloatBuffer wire, boolean toWire) {
        if (toWire) {
            wire.put(tiles, offset, count);
        } else {
            wire.get(tiles, offset, count);
        }
    }

    private static long within(long value, long least, long most) {
        require(value >= least && value <= most);
        return value;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new InputException("a frame does not fit the scenario");
        }
    }
}

package org.scmlink.internal.arrays;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.AttributeImpl;
import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.HdfFile;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.scmlink.InputException;

/**
 * The header of a group or dataset, whose messages are parsed only when they are asked for. jHDF parses those of a whole
 * group at once, and gives up at the first that it does not know.
 */
final class Hdf5Object {
    private static final int SIGNATURE_BYTES = 4;
    private static final int SHARED = 2;
    private static final int SOFT_LINK = 2;

    final HdfBackingStorage storage;
    private final HdfFile file;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Long> continuations = new HashSet<>();

    private record Entry(int type, int flags, ByteBuffer body) {}

    /** A hard link has an address, a soft one has a path, and one into another file has neither. */
    record Link(long address, String path) {}

    Hdf5Object(HdfFile file, long address) {
        this.file = file;
        storage = file.getHdfBackingStorage();
        ByteBuffer start = storage.readBufferFromAddress(address, 16);
        if (start.get(0) == 1) {
            collect(storage.readBufferFromAddress(address + 16, start.getInt(8)), true, 3);
            return;
        }
        // The flags tell of times, of limits on attributes, and of the width of the size.
        int flags = start.get(5);
        int sizeAt = 6 + ((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4);
        int width = 1 << (flags & 3);
        int size = Utils.readBytesAsUnsignedInt(storage.readBufferFromAddress(address + sizeAt, width), width);
        collect(checked(storage, address, sizeAt + width + size).position(sizeAt + width), false, (flags & 4) / 2);
    }

    /** So many bytes, which their checksum follows. */
    static ByteBuffer checked(HdfBackingStorage storage, long address, int bytes) {
        ByteBuffer block = storage.readBufferFromAddress(address, bytes + Integer.BYTES);
        ChecksumUtils.validateChecksum(block);
        return block.rewind().limit(bytes);
    }

    /** {@code unused} counts the bytes between a message's flags and its body. */
    private void collect(ByteBuffer block, boolean isOld, int unused) {
        while (block.remaining() >= (isOld ? 5 : 4) + unused) {
            int type = isOld ? block.getChar() : block.get();
            int size = block.getChar();
            Entry entry = new Entry(type, block.get(), block.slice(block.position() + unused, size));
            block.position(block.position() + unused + size);
            entries.add(entry);
            if (type == ObjectHeaderContinuationMessage.MESSAGE_TYPE
                    && parse(type, body(entry)) instanceof ObjectHeaderContinuationMessage more
                    && continuations.add(more.getOffset())) {
                collect(
                        isOld
                                ? storage.readBufferFromAddress(more.getOffset(), more.getLength())
                                : checked(storage, more.getOffset(), more.getLength() - Integer.BYTES)
                                        .position(SIGNATURE_BYTES),
                        isOld,
                        unused);
            }
        }
    }

    /** The bytes of each message of a type. */
    Stream<ByteBuffer> bodies(int type) {
        return entries.stream().filter(entry -> entry.type == type).map(this::body);
    }

    /** A named data type lies in an object of its own. */
    private ByteBuffer body(Entry entry) {
        ByteBuffer body = entry.body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        if ((entry.flags & SHARED) == 0) {
            return body;
        }
        if (body.get(0) == 1 || (body.get(0) > 2 && body.get(1) != 2)) {
            throw new InputException("it keeps its headers in a shared table, which scmlink cannot read; save it anew");
        }
        return new Hdf5Object(file, Utils.readBytesAsUnsignedLong(body.position(2), storage.getSizeOfOffsets()))
                .bodies(entry.type)
                .findFirst()
                .orElseThrow();
    }

    Message parse(int type, ByteBuffer body) {
        ByteBuffer whole = ByteBuffer.allocate(4 + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
        whole.put((byte) type).putShort((short) body.remaining()).put((byte) 0).put(body);
        return Message.readObjectHeaderV2Message(whole.flip(), storage, false);
    }

    <T extends Message> Stream<T> messages(int type, Class<T> kind) {
        return bodies(type).map(body -> kind.cast(parse(type, body)));
    }

    /** The value of an attribute, as text. */
    Optional<String> attribute(String name) {
        int hash = ChecksumUtils.checksum(name.getBytes(UTF_8));
        Stream<ByteBuffer> inHeap = messages(AttributeInfoMessage.MESSAGE_TYPE, AttributeInfoMessage.class)
                .filter(info -> info.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS)
                .flatMap(info -> new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                                storage, info.getAttributeNameBTreeAddress())
                        .getRecords().stream()
                                .filter(record -> (int) record.getHash() == hash)
                                .map(record -> new FractalHeap(storage, info.getFractalHeapAddress())
                                        .getId(record.getHeapId())));
        return Stream.concat(bodies(AttributeMessage.MESSAGE_TYPE), inHeap)
                .filter(body -> Utils.readUntilNull(body.slice().position(body.get(body.position()) < 3 ? 8 : 9))
                        .equals(name))
                .map(body -> String.valueOf(
                        new AttributeImpl(storage, file, new AttributeMessage(body, storage, new BitSet())).getData()))
                .findFirst();
    }

    /** The members of a group, in its old form or its new one. */
    Map<String, Link> links() {
        Map<String, Link> links = new TreeMap<>();
        messages(SymbolTableMessage.MESSAGE_TYPE, SymbolTableMessage.class).forEach(table -> {
            ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
            for (long node :
                    BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
                    links.put(
                            Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                            entry.getCacheType() == SOFT_LINK
                                    ? new Link(
                                            Constants.UNDEFINED_ADDRESS,
                                            Utils.readUntilNull(names.position(entry.getLinkValueOffset())))
                                    : new Link(entry.getObjectHeaderAddress(), ""));
                }
            }
        });
        Stream<LinkMessage> inHeap = messages(LinkInfoMessage.MESSAGE_TYPE, LinkInfoMessage.class)
                .filter(info -> info.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS)
                .flatMap(info -> {
                    FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
                    return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                            .getRecords().stream()
                                    .map(record -> LinkMessage.fromBuffer(
                                            heap.getId(record.getId()), storage.getSuperblock()));
                });
        Stream.concat(messages(LinkMessage.MESSAGE_TYPE, LinkMessage.class), inHeap)
                .forEach(link -> links.put(
                        link.getLinkName(),
                        switch (link.getLinkType()) {
                            case HARD -> new Link(link.getHardLinkAddress(), "");
                            case SOFT -> new Link(Constants.UNDEFINED_ADDRESS, link.getSoftLink());
                            case EXTERNAL -> new Link(Constants.UNDEFINED_ADDRESS, "");
                        }));
        return links;
    }
}

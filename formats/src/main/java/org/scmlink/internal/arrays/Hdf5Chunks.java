package org.scmlink.internal.arrays;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the chunks of an HDF5 dataset. jHDF reads the old index well. Of the new ones, it numbers arrays by the dataset's
 * size and not by its limits, expects no gaps in them, and loses its way in deep trees, so they are read here.
 */
final class Hdf5Chunks {
    private static final int SINGLE = 1;
    private static final int IMPLICIT = 2;
    private static final int FIXED_ARRAY = 3;
    private static final int EXTENSIBLE_ARRAY = 4;
    /** A signature, a version, and whether there are filters. */
    private static final int PREFIX_BYTES = 6;

    final List<Chunk> written = new ArrayList<>();
    final int[] shape;
    final int entryBytes;
    final int bytes;

    private final HdfBackingStorage storage;
    private final int addressBytes;
    private final long[] limits;
    private int elementBytes;
    private int pageElements;

    Hdf5Chunks(HdfBackingStorage storage, Message layout, int[] sizes, long[] limits, int entryBytes) {
        this.storage = storage;
        this.limits = limits;
        this.entryBytes = entryBytes;
        addressBytes = storage.getSizeOfOffsets();
        shape = Arrays.copyOf(
                layout instanceof ChunkedDataLayoutMessage old
                        ? old.getChunkDimensions()
                        : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions(),
                sizes.length);
        bytes = Arrays.stream(shape).reduce(entryBytes, Math::multiplyExact);
        if (layout instanceof ChunkedDataLayoutMessage old && exists(old.getBTreeAddress())) {
            written.addAll(BTreeV1.createDataBTree(storage, old.getBTreeAddress(), sizes.length)
                    .getChunks());
        } else if (layout instanceof ChunkedDataLayoutMessageV4 index && exists(index.getAddress())) {
            switch (index.getIndexingType()) {
                case SINGLE ->
                    written.addAll(new SingleChunkIndex(index, new DatasetInfo(bytes, sizes, shape)).getAllChunks());
                case IMPLICIT -> readImplicit(index.getAddress());
                case FIXED_ARRAY -> readFixed(index.getAddress());
                case EXTENSIBLE_ARRAY -> readExtensible(index.getAddress());
                default -> readTree(index.getAddress());
            }
        }
    }

    private static boolean exists(long address) {
        return address != Constants.UNDEFINED_ADDRESS;
    }

    private long address(ByteBuffer in) {
        return Utils.readBytesAsUnsignedLong(in, addressBytes);
    }

    /** The bytes of a block that follow its prefix and some that are of no use. */
    private ByteBuffer block(long address, int unused, int length) {
        return Hdf5Object.checked(storage, address, PREFIX_BYTES + unused + length)
                .position(PREFIX_BYTES + unused);
    }

    private long chunksAlong(int axis) {
        return (limits[axis] - 1) / shape[axis] + 1;
    }

    /** The last axis counts fastest, but one without a limit counts slowest. */
    private int[] corner(long number) {
        int[] corner = new int[shape.length];
        long rest = number;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            if (limits[axis] >= 0) {
                corner[axis] = Math.toIntExact(rest % chunksAlong(axis) * shape[axis]);
                rest /= chunksAlong(axis);
            }
        }
        for (int axis = 0; axis < shape.length; axis++) {
            if (limits[axis] < 0) {
                corner[axis] = Math.toIntExact(rest * shape[axis]);
            }
        }
        return corner;
    }

    private void readImplicit(long address) {
        long count =
                IntStream.range(0, shape.length).mapToLong(this::chunksAlong).reduce(1, Math::multiplyExact);
        for (long number = 0; number < count; number++) {
            written.add(new ChunkImpl(address + number * bytes, bytes, corner(number)));
        }
    }

    private void readFixed(long address) {
        ByteBuffer header = block(address, 0, 2 + storage.getSizeOfLengths() + addressBytes);
        elementBytes = header.get();
        pageElements = 1 << header.get();
        int count = Utils.readBytesAsUnsignedInt(header, storage.getSizeOfLengths());
        long data = address(header);
        if (exists(data) && count <= pageElements) {
            readElements(block(data, addressBytes, count * elementBytes), 0, count);
        } else if (exists(data)) {
            ByteBuffer bitmap = block(data, addressBytes, bitmapBytes(count));
            readPages(data + bitmap.limit(), 0, count, page -> isSet(bitmap, page));
        }
    }

    /** Its first elements lie in its index. Then come runs of blocks, of which each run holds twice the one before. */
    private void readExtensible(long address) {
        ByteBuffer header = block(address, 0, 6 + 6 * storage.getSizeOfLengths() + addressBytes);
        elementBytes = header.get();
        int mostBits = header.get();
        int ownElements = header.get();
        int leastElements = header.get();
        int leastBlocks = header.get();
        pageElements = 1 << header.get();
        long indexAddress = address(header.position(header.limit() - addressBytes));
        if (!exists(indexAddress)) {
            return;
        }
        int runs = 1 + mostBits - Integer.numberOfTrailingZeros(leastElements);
        int ownRuns = 2 * Integer.numberOfTrailingZeros(leastBlocks);
        int unused = addressBytes + (mostBits + 7) / 8;
        ByteBuffer index = block(
                indexAddress,
                addressBytes,
                ownElements * elementBytes + (2 * (leastBlocks - 1) + runs - ownRuns) * addressBytes);
        readElements(index, 0, ownElements);
        for (int run = 0; run < runs; run++) {
            long first = ownElements + ((1L << run) - 1) * leastElements;
            int blocks = 1 << (run / 2);
            int count = leastElements << ((run + 1) / 2);
            long list = run < ownRuns ? Constants.UNDEFINED_ADDRESS : address(index);
            if (run < ownRuns) {
                readRun(index, index, first, blocks, count, unused);
            } else if (exists(list)) {
                int bitmapBytes = count > pageElements ? blocks * bitmapBytes(count) : 0;
                ByteBuffer listed = block(list, unused, bitmapBytes + blocks * addressBytes);
                readRun(listed.slice(), listed.position(listed.position() + bitmapBytes), first, blocks, count, unused);
            }
        }
    }

    private void readRun(ByteBuffer bitmap, ByteBuffer addresses, long first, int blocks, int count, int unused) {
        for (int block = 0; block < blocks; block++) {
            long data = address(addresses);
            long start = first + (long) block * count;
            int firstPage = block * (count / pageElements);
            if (exists(data) && count <= pageElements) {
                readElements(block(data, unused, count * elementBytes), start, count);
            } else if (exists(data)) {
                readPages(data + PREFIX_BYTES + unused, start, count, page -> isSet(bitmap, firstPage + page));
            }
        }
    }

    /** Each count in a node has just the bytes for the most records that could lie below it. */
    private void readTree(long address) {
        ByteBuffer header = block(address, 0, 12 + addressBytes + storage.getSizeOfLengths());
        int room = header.getInt() - PREFIX_BYTES - Integer.BYTES;
        int recordBytes = header.getChar();
        elementBytes = recordBytes - Long.BYTES * shape.length;
        int[] pointerBytes = new int[header.getChar() + 1];
        long most = room / recordBytes;
        int countBytes = bytesOf(most);
        for (int depth = 1; depth < pointerBytes.length; depth++) {
            pointerBytes[depth] = addressBytes + countBytes + (depth > 1 ? bytesOf(most) : 0);
            long records = ((long) room - pointerBytes[depth]) / (recordBytes + pointerBytes[depth]);
            most = (records + 1) * most + records;
        }
        long root = address(header.position(header.position() + 2));
        if (exists(root)) {
            readNode(root, header.getChar(), pointerBytes, pointerBytes.length - 1, countBytes);
        }
    }

    private static int bytesOf(long number) {
        return (Long.SIZE - 1 - Long.numberOfLeadingZeros(number)) / Byte.SIZE + 1;
    }

    private void readNode(long address, int records, int[] pointerBytes, int depth, int countBytes) {
        int recordBytes = elementBytes + Long.BYTES * shape.length;
        ByteBuffer node = block(address, 0, records * recordBytes + (records + 1) * pointerBytes[depth]);
        for (int record = 0; record < records; record++) {
            readElement(
                    node,
                    () -> Arrays.stream(shape)
                            .map(size -> Math.toIntExact(node.getLong() * size))
                            .toArray());
        }
        for (int at = node.position(); at < node.limit(); at += pointerBytes[depth]) {
            long child = address(node.position(at));
            readNode(child, Utils.readBytesAsUnsignedInt(node, countBytes), pointerBytes, depth - 1, countBytes);
        }
    }

    private int bitmapBytes(int elements) {
        return (elements - 1) / pageElements / Byte.SIZE + 1;
    }

    private static boolean isSet(ByteBuffer bitmap, int bit) {
        return (bitmap.get(bitmap.position() + bit / Byte.SIZE) & (0x80 >> (bit % Byte.SIZE))) != 0;
    }

    /** The pages follow the checksum of their block, which lies at an address, and each has one of its own. */
    private void readPages(long address, long first, int count, IntPredicate isWritten) {
        for (int page = 0, done = 0; done < count; page++, done += pageElements) {
            int own = Math.min(pageElements, count - done);
            if (isWritten.test(page)) {
                long start = address + (page + 1L) * Integer.BYTES + (long) done * elementBytes;
                readElements(Hdf5Object.checked(storage, start, own * elementBytes), first + done, own);
            }
        }
    }

    private void readElements(ByteBuffer in, long first, int count) {
        LongStream.range(first, first + count).forEach(number -> readElement(in, () -> corner(number)));
    }

    /** An element is an address; with filters, a size and the mask of those that were skipped follow it. */
    private void readElement(ByteBuffer in, Supplier<int[]> corner) {
        int sizeBytes = elementBytes - addressBytes - Integer.BYTES;
        long address = address(in);
        int size = sizeBytes > 0 ? Utils.readBytesAsUnsignedInt(in, sizeBytes) : bytes;
        long skipped = sizeBytes > 0 ? Integer.toUnsignedLong(in.getInt()) : 0;
        if (exists(address)) {
            written.add(new ChunkImpl(address, size, corner.get(), BitSet.valueOf(new long[] {skipped})));
        }
    }
}

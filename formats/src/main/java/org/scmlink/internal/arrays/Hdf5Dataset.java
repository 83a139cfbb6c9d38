package org.scmlink.internal.arrays;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.InputException;

/** The shape, type and bare bytes of an HDF5 dataset. */
final class Hdf5Dataset {
    private static final int EXTERNAL_FILES_MESSAGE = 7;
    private static final int NULL_SPACE = 2;
    private static final int CHUNKED = 2;
    private static final int VIRTUAL = 3;

    /** Each is capped at what an index can count. */
    final int[] sizes;

    /** What the sizes may grow to; negative for no limit. */
    private final long[] limits;

    private final Hdf5Object object;

    Hdf5Dataset(Hdf5Object object) {
        this.object = object;
        ByteBuffer space = first(DataSpaceMessage.MESSAGE_TYPE);
        boolean isNull = space.get(0) > 1 && space.get(3) == NULL_SPACE;
        sizes = new int[isNull ? 1 : space.get(1)];
        limits = new long[sizes.length];
        int width = object.storage.getSizeOfLengths();
        space.position(space.get(0) == 1 ? 8 : 4);
        for (int axis = 0; !isNull && axis < sizes.length; axis++) {
            sizes[axis] = (int) Math.min(Integer.MAX_VALUE, Utils.readBytesAsUnsignedLong(space, width));
        }
        for (int axis = 0; axis < sizes.length; axis++) {
            limits[axis] = (space.get(2) & 1) == 0 ? sizes[axis] : Utils.readBytesAsUnsignedLong(space, width);
        }
    }

    private ByteBuffer first(int type) {
        ByteBuffer body = object.bodies(type).findFirst().orElseThrow();
        return ByteBuffer.allocate(body.remaining())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(body)
                .flip();
    }

    /** Empty if jHDF does not know it. */
    Optional<DataType> type() {
        ByteBuffer type = first(DataTypeMessage.MESSAGE_TYPE);
        // jHDF refuses versions 4 and 5, which store the older classes as version 3 does.
        if (type.get(0) >> 4 == 4 || type.get(0) >> 4 == 5) {
            type.put(0, (byte) (0x30 | (type.get(0) & 0xf)));
        }
        try {
            return Optional.of(DataType.readDataType(type));
        } catch (HdfException unknown) {
            return Optional.empty();
        }
    }

    /** The entries, with the last axis fastest. */
    ByteBuffer bytes(int entryBytes) {
        ByteBuffer stored = first(DataLayoutMessage.MESSAGE_TYPE);
        // Version 5 differs only in a width that the index of the chunks states itself.
        if (stored.get(0) == 5) {
            stored.put(0, (byte) 4);
        }
        boolean isNew = stored.get(0) == 4;
        if (isNew && stored.get(1) == VIRTUAL) {
            throw new InputException("is a virtual dataset, which scmlink cannot read; save its numbers themselves");
        }
        if (object.bodies(EXTERNAL_FILES_MESSAGE).findAny().isPresent()) {
            throw new InputException("keeps its numbers in other files, which scmlink cannot read; save it in one");
        }
        int bytes = Math.multiplyExact(Tensor.size(Arrays.stream(sizes).boxed().toList()), entryBytes);
        Message layout = object.parse(DataLayoutMessage.MESSAGE_TYPE, stored);
        if (layout instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
            return compact.getDataBuffer();
        }
        if (layout instanceof DataLayoutMessage.ContiguousDataLayoutMessage plain) {
            requireWritten(plain.getAddress() != Constants.UNDEFINED_ADDRESS);
            // Mapped bytes would go with the file.
            return ByteBuffer.allocate(bytes)
                    .put(object.storage.map(plain.getAddress(), bytes))
                    .flip();
        }
        boolean edgesAreBare = isNew && stored.get(1) == CHUNKED && (stored.get(2) & 1) != 0;
        return assemble(new Hdf5Chunks(object.storage, layout, sizes, limits, entryBytes), filled(bytes), edgesAreBare);
    }

    private static void requireWritten(boolean isWritten) {
        if (!isWritten) {
            throw new InputException("was never written");
        }
    }

    /** A chunk that was never written holds the fill value. */
    private ByteBuffer filled(int bytes) {
        ByteBuffer all = ByteBuffer.allocate(bytes);
        object.messages(FillValueMessage.MESSAGE_TYPE, FillValueMessage.class)
                .filter(FillValueMessage::isFillValueDefined)
                .map(FillValueMessage::getFillValue)
                .forEach(value -> {
                    while (all.hasRemaining() && value.limit() > 0) {
                        all.put(value.rewind());
                    }
                });
        return all.rewind();
    }

    private ByteBuffer assemble(Hdf5Chunks chunks, ByteBuffer all, boolean edgesAreBare) {
        requireWritten(!chunks.written.isEmpty());
        List<FilterPipelineMessage.FilterInfo> filters = object.messages(
                        FilterPipelineMessage.MESSAGE_TYPE, FilterPipelineMessage.class)
                .flatMap(pipeline -> pipeline.getFilters().stream())
                .toList();
        for (Chunk chunk : chunks.written) {
            int[] corner = chunk.getChunkOffset();
            boolean isEdge =
                    IntStream.range(0, sizes.length).anyMatch(axis -> corner[axis] + chunks.shape[axis] > sizes[axis]);
            byte[] data = object.storage
                    .readBufferFromAddress(chunk.getAddress(), chunk.getSize())
                    .array();
            BitSet skipped = chunk.getFilterMask();
            for (int step = filters.size() - 1; step >= 0 && !(isEdge && edgesAreBare); step--) {
                data = skipped.get(step) ? data : Hdf5Filters.undo(filters.get(step), data);
            }
            if (data.length != chunks.bytes) {
                throw new InputException("has a chunk of the wrong size, so the file is damaged");
            }
            place(data, corner, chunks, all);
        }
        return all;
    }

    /** Copies the rows of a chunk, as far as they lie within the dataset. */
    private void place(byte[] data, int[] corner, Hdf5Chunks chunks, ByteBuffer all) {
        int last = sizes.length - 1;
        int rowBytes = chunks.shape[last] * chunks.entryBytes;
        int length = Math.min(chunks.shape[last], sizes[last] - corner[last]);
        for (int row = 0; row < data.length / rowBytes; row++) {
            long entry = corner[last];
            boolean isInside = length > 0;
            for (int axis = last - 1, rest = row, stride = sizes[last]; axis >= 0; axis--) {
                int index = corner[axis] + rest % chunks.shape[axis];
                isInside &= index < sizes[axis];
                entry += (long) index * stride;
                rest /= chunks.shape[axis];
                stride *= sizes[axis];
            }
            if (isInside) {
                all.put((int) entry * chunks.entryBytes, data, row * rowBytes, length * chunks.entryBytes);
            }
        }
    }
}

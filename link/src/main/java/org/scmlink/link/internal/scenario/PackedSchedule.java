package org.scmlink.link.internal.scenario;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.key.Key;

/**
 * A long schedule as one line of text, so that a resolved scenario stands without its file. After the prefix comes Base64 of
 * zlib of: the number of rows, the step from each time to the next in nanoseconds, the number of columns, and for each its key,
 * its words and its cells. All is written as {@link java.io.DataOutput} does.
 */
final class PackedSchedule {
    static final String PREFIX = "packed-1:";

    /** A scenario with it must still fit a message between nodes. */
    private static final int MOST_CHARACTERS = 12 << 20;

    /** A cell of so few decimals is stored as a whole number, which packs better. */
    private static final double SCALE = 1e4;

    private static final int EXACT = Integer.MIN_VALUE;
    private static final int EMPTY = Integer.MIN_VALUE + 1;

    /** A node meets the same one several times. */
    private static final AtomicReference<@Nullable ScheduleTable> LAST = new AtomicReference<>();

    private PackedSchedule() {}

    static String pack(ScheduleTable table) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(
                new BufferedOutputStream(new DeflaterOutputStream(bytes, new Deflater(Deflater.BEST_SPEED))))) {
            out.writeInt(table.rows());
            for (int row = 0; row < table.rows(); row++) {
                out.writeLong(table.nanos(row) - (row == 0 ? 0 : table.nanos(row - 1)));
            }
            out.writeByte(table.columns().size());
            for (ScheduleTable.Column column : table.columns()) {
                write(column, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = PREFIX + Base64.getEncoder().encodeToString(bytes.toByteArray());
        if (text.length() > MOST_CHARACTERS) {
            throw new InputException(
                    "the schedule takes over 12 MiB even when it is packed; round its values to four decimals, or keep fewer rows");
        }
        return text;
    }

    private static void write(ScheduleTable.Column column, DataOutputStream out) throws IOException {
        out.writeUTF(column.key().toString());
        out.writeShort(column.words().size());
        for (String word : column.words()) {
            out.writeUTF(word);
        }
        for (double cell : column.cells()) {
            int scaled = (int) Math.rint(cell * SCALE);
            if (Double.isNaN(cell)) {
                out.writeInt(EMPTY);
            } else if (scaled > EMPTY && scaled / SCALE == cell) {
                out.writeInt(scaled);
            } else {
                out.writeInt(EXACT);
                out.writeDouble(cell);
            }
        }
    }

    static ScheduleTable unpack(String text, String where) {
        ScheduleTable last = LAST.get();
        if (last != null && last.packed().equals(text)) {
            return last;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(text.substring(PREFIX.length()))))))) {
            long[] nanos = new long[within(in.readInt(), ScheduleTable.MOST_ROWS + 1)];
            for (int row = 0; row < nanos.length; row++) {
                nanos[row] = Math.addExact(row == 0 ? 0 : nanos[row - 1], Math.max(0, in.readLong()));
            }
            List<ScheduleTable.Column> columns = new ArrayList<>();
            for (int left = within(in.readByte(), ScenarioKeys.TREE.all().size()); left > 0; left--) {
                columns.add(read(in, nanos.length, where));
            }
            if (in.read() >= 0) {
                throw new IOException();
            }
            ScheduleTable table = new ScheduleTable(nanos, columns, text);
            LAST.set(table);
            return table;
        } catch (IOException | IllegalArgumentException | ArithmeticException e) {
            throw new InputException(where + ": the packed schedule is damaged");
        }
    }

    private static ScheduleTable.Column read(DataInputStream in, int rows, String where) throws IOException {
        Key key = ScenarioKeys.TREE.named(in.readUTF(), where);
        List<String> words = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            words.add(in.readUTF());
        }
        double[] cells = new double[rows];
        for (int row = 0; row < rows; row++) {
            int scaled = in.readInt();
            cells[row] = scaled == EMPTY ? Double.NaN : scaled == EXACT ? in.readDouble() : scaled / SCALE;
            if (!words.isEmpty()) {
                within((int) cells[row], words.size());
            }
        }
        return new ScheduleTable.Column(key, cells, words, row -> "row " + (row + 1) + " of the schedule");
    }

    private static int within(int value, int end) throws IOException {
        if (value < 0 || value >= end) {
            throw new IOException();
        }
        return value;
    }
}

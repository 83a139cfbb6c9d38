package org.scmlink.analysis.internal.figure;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.DecimalCells;
import org.scmlink.internal.text.NamedTable;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.air.Fate;

/** The columns of a packet log or a frame log that figures need, for one direction of a link. */
final class AirLog {
    private static final String ARRIVED = "arrived_s";
    private static final String START = "start_s";
    private static final List<String> FATES =
            Stream.of(Fate.values()).map(Fate::toString).toList();
    private static final List<String> TRUE = List.of("true", "1", "wahr");
    private static final List<String> TRUE_OR_FALSE =
            Stream.concat(TRUE.stream(), Stream.of("false", "0", "falsch")).toList();

    final String name;
    final boolean hasPackets;

    /** A packet's arrival, or a frame's start. */
    final ResizableDoubleArray times = new ResizableDoubleArray();

    /** The bytes that crossed. */
    final ResizableDoubleArray bytes = new ResizableDoubleArray();

    /** A packet's delay in seconds, or NaN if it was not delivered; a frame's SNR. */
    final ResizableDoubleArray values = new ResizableDoubleArray();

    /** The information bits of a frame's symbol: those of its modulation, times its code rate. */
    final ResizableDoubleArray modes = new ResizableDoubleArray();

    private AirLog(String name, boolean hasPackets) {
        this.name = name;
        this.hasPackets = hasPackets;
    }

    /** One for each direction that the file has, by name. */
    static List<AirLog> read(Path file) throws IOException {
        Map<String, AirLog> logs = new TreeMap<>();
        try (NamedTable table = new NamedTable(
                file,
                name -> name.equals(ARRIVED) || name.equals(START),
                ARRIVED + " or " + START + ", so it is no packet log or frame log")) {
            boolean hasPackets = table.names().contains(ARRIVED);
            Row row = new Row(file, table);
            while (table.next()) {
                String direction = table.names().contains("direction") ? row.text("direction") : "";
                logs.computeIfAbsent(direction, name -> new AirLog(name, hasPackets))
                        .add(row);
            }
        } catch (FileSystemException e) {
            throw new InputException("cannot read " + file + ": " + Causes.reason(e));
        }
        if (logs.isEmpty()) {
            throw new InputException(file + " has no rows");
        }
        return List.copyOf(logs.values());
    }

    private void add(Row row) {
        if (hasPackets) {
            boolean isDelivered = row.word("fate", FATES).equals(Fate.DELIVERED.toString());
            times.addElement(row.number(ARRIVED));
            values.addElement(isDelivered ? row.number("delivered_s") - row.number(ARRIVED) : Double.NaN);
            bytes.addElement(isDelivered ? row.number("bytes") : 0);
        } else {
            times.addElement(row.number(START));
            values.addElement(row.number("snr_db"));
            bytes.addElement(row.isTrue("crc_passed") ? row.number("payload_bytes") : 0);
            modes.addElement(symbolBits(row.text("modulation")) * row.number("code_rate"));
        }
    }

    /** Modulations go by the names that scenarios give them. */
    private static double symbolBits(String modulation) {
        String points = modulation
                .toLowerCase(Locale.ROOT)
                .replace("bpsk", "2")
                .replace("qpsk", "4")
                .replaceAll("qam|psk", "");
        return points.matches("[1-9]\\d{0,8}") ? Integer.numberOfTrailingZeros(Integer.parseInt(points)) : Double.NaN;
    }

    /** The cells of a table's current row, by name. */
    private static final class Row {
        private final Path file;
        private final NamedTable table;
        private final DecimalCells decimals = new DecimalCells();

        Row(Path file, NamedTable table) {
            this.file = file;
            this.table = table;
        }

        String text(String name) {
            if (!table.names().contains(name)) {
                throw new InputException(file + " has no column " + name);
            }
            return table.cell(table.names().indexOf(name));
        }

        /** Any other word is refused, as it would be drawn as a loss. */
        String word(String name, List<String> known) {
            String word = text(name).toLowerCase(Locale.ROOT);
            if (!known.contains(word)) {
                throw refusal(name, "\"" + text(name) + "\" is none of " + String.join(", ", known));
            }
            return word;
        }

        boolean isTrue(String name) {
            return !text(name).isEmpty() && TRUE.contains(word(name, TRUE_OR_FALSE));
        }

        private InputException refusal(String name, String cause) {
            return new InputException(table.where(table.line(), table.names().indexOf(name)) + ": " + cause);
        }

        double number(String name) {
            String cell = text(name);
            try {
                String plain = decimals.normalise(cell);
                return DecimalCells.isPlain(plain)
                        ? Double.parseDouble(plain)
                        : Numbers.isInfinity(plain)
                                ? Double.POSITIVE_INFINITY
                                : Numbers.decimal(plain)
                                        .orElseThrow(() -> new InputException("\"" + cell + "\" is not a number"))
                                        .doubleValue();
            } catch (InputException e) {
                throw refusal(name, Causes.of(e));
            }
        }
    }
}

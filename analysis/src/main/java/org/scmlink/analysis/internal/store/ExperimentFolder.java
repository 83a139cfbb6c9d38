package org.scmlink.analysis.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Identity;
import org.scmlink.internal.Causes;
import org.scmlink.internal.OutputFolder;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.Settings;

/**
 * An output folder that belongs to one command. Its journal starts with a line that describes the experiment, and only
 * grows by whole, checksummed lines, so a crash can cost no more than the last.
 */
public final class ExperimentFolder implements Closeable {
    private static final String JOURNAL = "checkpoint.jsonl";
    private static final int FORMAT_VERSION = Corrections.FORMAT;
    private static final Pattern SEALED = Pattern.compile("(\\{.*),\"crc\":(\\d{1,10})}");

    private final Path folder;
    private final FileChannel journal;
    private JsonNode experiment;

    private record Header(int formatVersion, JsonNode experiment) {}

    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Throws {@link InputException}, with nothing changed, if the folder's experiment differs in a field of this one. */
    public ExperimentFolder(Path folder, Record asked) throws IOException {
        this.folder = folder;
        experiment = Json.tree(asked);
        Path file = folder.resolve(JOURNAL);
        if (!OutputFolder.isVacant(folder) && !Files.exists(file)) {
            throw refusal("it holds other files");
        }
        Files.createDirectories(folder);
        journal = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
        try {
            if (journal.tryLock() == null) {
                throw refusal("another scmlink is writing to it");
            }
            open();
        } catch (InputException | IOException e) {
            journal.close();
            throw e;
        }
    }

    private void open() throws IOException {
        long end = journal.size();
        for (ByteBuffer last = ByteBuffer.allocate(1);
                end > 0 && journal.read(last.clear(), end - 1) == 1 && last.get(0) != '\n'; ) {
            end--;
        }
        if (end == 0) {
            append(new Header(FORMAT_VERSION, experiment));
            return;
        }
        Header header = Json.read(unseal(String.valueOf(lines().readLine()), JOURNAL + " line 1"), Header.class);
        journal.position(end);
        if (header.formatVersion > FORMAT_VERSION) {
            throw refusal("a newer scmlink wrote it");
        }
        Json.read(experiment, JsonNode.class).properties().forEach(field -> {
            if (!field.getValue().equals(header.experiment.get(field.getKey()))) {
                throw refusal("it holds another experiment, which differs in \"" + field.getKey() + "\"");
            }
        });
        experiment = header.experiment;
    }

    /** Through the locked channel, and never closed: closing any descriptor of the file would drop the lock. */
    private BufferedReader lines() throws IOException {
        return new BufferedReader(Channels.newReader(journal.position(0), StandardCharsets.ISO_8859_1));
    }

    /** The description in the journal's first line, which may have more fields than were asked for. */
    JsonNode experiment() {
        return experiment;
    }

    public InputException refusal(String cause) {
        return new InputException("cannot use the folder " + folder + ": " + cause + "; it was left as it is");
    }

    /** Refuses the folder unless a stored scenario means the same as a point's. */
    public void requireSame(Settings stored, Settings settings, String advice) {
        List<String> differences = stored.differences("there", settings, "now");
        if (!differences.isEmpty()) {
            throw refusal("it holds another experiment, in which " + differences.get(0) + advice);
        }
    }

    /** A name must keep its meaning: its points may differ only in {@code free} keys, and those that were or are varied. */
    void requireSameLink(Grid grid, Identity point, Settings stored, List<Key> free) {
        Draft draft = grid.scenarios().get(point.name());
        if (draft == null) {
            return;
        }
        String advice = "; add it with --vary, from a file of another name, or in another folder";
        List<Key> varied =
                Stream.of(free, point.keys(), grid.keys()).flatMap(List::stream).toList();
        Settings now;
        try {
            now = draft.vary(stored.entriesFor(varied)).resolve();
        } catch (InputException unfit) {
            throw refusal("it holds another experiment under the name " + point.name() + advice);
        }
        requireSame(stored, now, advice);
    }

    /** Hands over the lines that were appended so far, one at a time, as a large grid's would not fit the heap. */
    public void forEachRecord(Consumer<JsonNode> action) throws IOException {
        forEachLine((line, record) -> action.accept(record));
    }

    /** Where a record lies in the journal. */
    record Line(long position, int bytes) {}

    JsonNode recordAt(Line line) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(line.bytes);
        while (bytes.hasRemaining()) {
            if (journal.read(bytes, line.position + bytes.position()) < 0) {
                throw refusal(JOURNAL + " was cut short");
            }
        }
        return unseal(new String(bytes.array(), StandardCharsets.ISO_8859_1), JOURNAL);
    }

    void forEachLine(BiConsumer<Line, JsonNode> action) throws IOException {
        long end = journal.position();
        BufferedReader lines = lines();
        long position = 0;
        for (int number = 1; position < end; number++) {
            String line = lines.readLine();
            if (line == null) {
                break;
            }
            if (number > 1) {
                action.accept(new Line(position, line.length()), unseal(line, JOURNAL + " line " + number));
            }
            position += line.length() + 1;
        }
        journal.position(end);
    }

    public void append(Record record) throws IOException {
        appendLine(record);
    }

    Line appendLine(Record record) throws IOException {
        try {
            byte[] sealed = seal(record);
            Line line = new Line(journal.position(), sealed.length);
            journal.truncate(line.position);
            Channels.newOutputStream(journal).write(sealed);
            return line;
        } catch (IOException e) {
            throw cannotWrite(folder.resolve(JOURNAL), e);
        }
    }

    static byte[] seal(Record record) {
        String whole = Json.write(record);
        String open = whole.substring(0, whole.length() - 1);
        return (open + ",\"crc\":" + crc(open) + "}\n").getBytes(UTF_8);
    }

    JsonNode unseal(String line, String where) {
        Matcher parts = SEALED.matcher(line.strip());
        if (!parts.matches() || Long.parseLong(parts.group(2)) != crc(parts.group(1))) {
            throw refusal(where + " is damaged");
        }
        return Json.read(line, JsonNode.class);
    }

    private static long crc(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(UTF_8));
        return crc.getValue();
    }

    public Path path() {
        return folder;
    }

    public void write(String name, Content content) throws IOException {
        replace(folder.resolve(name), content);
    }

    /** Replaces a file whole or not at all. */
    public static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                content.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static IOException cannotWrite(Path file, IOException cause) {
        return new IOException("cannot write " + file + ": " + Causes.reason(cause), cause);
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}

package org.scmlink.analysis.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.OutputFolder;
import org.scmlink.internal.scenario.Settings;

/**
 * An output folder that belongs to one experiment. Its journal starts with a line that describes the experiment, and only
 * grows by whole, checksummed lines, so a crash can cost no more than the last.
 */
public final class ExperimentFolder implements Closeable {
    private static final String JOURNAL = "checkpoint.jsonl";
    private static final int FORMAT_VERSION = 1;
    private static final Pattern SEALED = Pattern.compile("(\\{.*),\"crc\":(\\d{1,10})}");

    private final Path folder;
    private final FileChannel journal;
    private final List<Fields> records = new ArrayList<>();

    /** Throws {@link InputException}, with nothing changed, if the folder holds anything else. */
    public ExperimentFolder(Path folder, Map<String, Object> experiment) throws IOException {
        this.folder = folder;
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
            load(experiment);
        } catch (InputException | IOException e) {
            journal.close();
            throw e;
        }
    }

    private void load(Map<String, Object> experiment) throws IOException {
        // Through the locked channel: closing any other descriptor of the file would drop the lock.
        String text = new String(Channels.newInputStream(journal).readAllBytes(), StandardCharsets.ISO_8859_1);
        String whole = text.substring(0, text.lastIndexOf('\n') + 1);
        whole.lines().forEach(line -> records.add(unseal(line, JOURNAL + " line " + (records.size() + 1))));
        if (!records.isEmpty()) {
            Fields header = records.remove(0);
            if (header.count("format_version") > FORMAT_VERSION) {
                throw refusal("a newer scmlink wrote it");
            }
            Fields stored = header.object("experiment");
            Json.parse(Json.write(experiment)).map().forEach((name, value) -> {
                if (!value.equals(stored.map().get(name))) {
                    throw refusal("it holds another experiment, which differs in \"" + name + "\"");
                }
            });
        }
        journal.position(whole.length());
        if (whole.isEmpty()) {
            append(Json.object("format_version", FORMAT_VERSION, "experiment", experiment));
        }
    }

    public InputException refusal(String cause) {
        return new InputException("cannot use the folder " + folder + ": " + cause + "; it was left as it is");
    }

    /** Refuses the folder unless a stored scenario means the same as a point's. */
    public void requireSame(Fields storedScenario, Settings settings) {
        List<String> differences =
                Settings.parse(Json.write(storedScenario.map())).differences("there", settings, "now");
        if (!differences.isEmpty()) {
            throw refusal("it holds another experiment, in which " + differences.get(0));
        }
    }

    /** The lines that earlier runs appended. */
    public List<Fields> records() {
        return records;
    }

    public void append(Map<String, Object> record) throws IOException {
        journal.truncate(journal.position());
        Channels.newOutputStream(journal).write(seal(record).getBytes(UTF_8));
    }

    static String seal(Map<String, Object> record) {
        String open = Json.write(record).replaceFirst("}$", "");
        return open + ",\"crc\":" + crc(open) + "}\n";
    }

    Fields unseal(String line, String where) {
        Matcher parts = SEALED.matcher(line.strip());
        if (!parts.matches() || Long.parseLong(parts.group(2)) != crc(parts.group(1))) {
            throw refusal(where + " is damaged");
        }
        return Json.parse(line);
    }

    private static long crc(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(UTF_8));
        return crc.getValue();
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Replaces a file whole or not at all. */
    public void write(String name, byte[] content) throws IOException {
        Path draft = folder.resolve(name + ".tmp");
        try {
            Files.write(draft, content);
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new IOException("cannot write " + folder.resolve(name) + ": " + Causes.of(e), e);
        }
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}

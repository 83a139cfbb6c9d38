package org.scmlink.node.internal.iq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Json;

/** Finds the samples of anyone's SigMF pair, collection or archive. */
final class SigmfInput {
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";
    private static final String COLLECTION = ".sigmf-collection";
    private static final int MOST_META_BYTES = 64 << 20;

    private final Map<Path, Extent> archived = new TreeMap<>();

    private SigmfInput() {}

    static boolean isSigmf(String name) {
        return name.matches(".*\\.sigmf(-meta|-data|-collection|\\.(gz|xz|zip))?")
                || (!Files.exists(Path.of(name)) && Files.exists(Path.of(name + META)));
    }

    static List<Dataset> read(Path given) {
        SigmfInput input = new SigmfInput();
        String name = given.toString();
        try {
            if (name.matches(".*\\.sigmf\\.\\w+")) {
                throw new InputException("it is compressed; unpack it first");
            }
            return name.endsWith(".sigmf")
                    ? input.archive(given)
                    : name.endsWith(COLLECTION) ? input.collection(given) : List.of(input.pair(given));
        } catch (InputException e) {
            throw new InputException("the SigMF input " + given + ": " + Causes.of(e));
        } catch (IOException e) {
            throw new InputException("cannot read the SigMF input "
                    + (e instanceof FileSystemException missing ? missing.getFile() : given) + ": " + Causes.reason(e));
        }
    }

    private List<Dataset> archive(Path file) throws IOException {
        try (TarFile tar = new TarFile(file)) {
            for (TarArchiveEntry entry : tar.getEntries()) {
                if (entry.isSparse()) {
                    throw new InputException("it holds a sparse file; unpack it first");
                }
                if (entry.isFile() && !entry.getName().matches("(.*/)?\\._[^/]*")) {
                    archived.put(
                            Path.of(entry.getName()).normalize(),
                            new Extent(file, entry.getDataOffset(), entry.getSize()));
                }
            }
        }
        List<Dataset> recordings = new ArrayList<>();
        for (Path entry : archived.keySet()) {
            if (entry.toString().endsWith(COLLECTION)) {
                return collection(entry);
            }
        }
        for (Path entry : archived.keySet()) {
            if (entry.toString().endsWith(META)) {
                recordings.add(pair(entry));
            }
        }
        if (recordings.size() != 1) {
            throw new InputException(
                    "it holds " + recordings.size() + " recordings, and no collection that puts them in order");
        }
        return recordings;
    }

    private List<Dataset> collection(Path file) throws IOException {
        JsonNode collection = json(file).path("collection");
        requireNoExtension(collection);
        List<Dataset> recordings = new ArrayList<>();
        for (JsonNode stream : collection.path("core:streams")) {
            String name = (stream.isArray() ? stream.path(0) : stream.path("name"))
                    .asText()
                    .replaceFirst("\\.sigmf-meta$", "");
            // Of a recorded link, only what was sent is an input.
            if (!collection.has("scmlink:scenario") || name.startsWith("tx-")) {
                Path beside = file.resolveSibling(name + META);
                Path below = file.resolveSibling(name).resolve(name + META);
                recordings.add(pair(
                        archived.containsKey(below) || (archived.isEmpty() && Files.exists(below)) ? below : beside));
            }
        }
        if (recordings.isEmpty()) {
            throw new InputException("it lists no recordings in core:streams");
        }
        return recordings;
    }

    private Dataset pair(Path either) throws IOException {
        String base = either.toString().replaceFirst("\\.sigmf-(meta|data)$", "");
        JsonNode meta = json(Path.of(base + META));
        JsonNode global = meta.path("global");
        if (!global.has("core:datatype")) {
            throw new InputException("its metadata has no core:datatype");
        }
        Extent whole = extent(
                global.has("core:dataset")
                        ? either.resolveSibling(global.path("core:dataset").asText())
                        : Path.of(base + DATA));
        requireNoExtension(global);
        requireChecksum(global.path("core:sha512").asText(""), whole);
        long header = meta.path("captures").path(0).path("core:header_bytes").asLong();
        long trailer = global.path("core:trailing_bytes").asLong();
        if (meta.path("captures").findValues("core:header_bytes").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum()
                != header) {
            throw new InputException("it has headers between its captures, which are not supported");
        }
        int channels = global.has("core:num_channels")
                ? global.path("core:num_channels").asInt()
                : 1;
        double rate = global.hasNonNull("core:sample_rate")
                ? global.path("core:sample_rate").asDouble()
                : Double.NaN;
        if (channels < 1
                || channels > Dataset.MOST_CHANNELS
                || rate <= 0
                || header < 0
                || trailer < 0
                || header > whole.bytes() - trailer) {
            throw new InputException("its number of channels, sample rate, header or trailer is out of range");
        }
        return new Dataset(
                new Extent(whole.file(), whole.offset() + header, whole.bytes() - header - trailer),
                SampleFormat.named(global.path("core:datatype").asText()),
                channels,
                rate,
                false,
                meta,
                Path.of(base + META));
    }

    /** SigMF forbids reading a recording without an extension that it needs. */
    private static void requireNoExtension(JsonNode fields) {
        for (JsonNode extension : fields.path("core:extensions")) {
            String name = extension.path("name").asText();
            if (!extension.path("optional").asBoolean(true) && !name.equals("scmlink")) {
                throw new InputException("it needs the extension " + name
                        + ", which scmlink does not have; if the samples can be read without it, mark it as optional");
            }
        }
    }

    private static void requireChecksum(String expected, Extent data) throws IOException {
        if (expected.isBlank()) {
            return;
        }
        try (InputStream in = Files.newInputStream(data.file())) {
            in.skipNBytes(data.offset());
            MessageDigest digest = MessageDigest.getInstance("SHA-512");
            byte[] buffer = new byte[1 << 16];
            long left = data.bytes();
            for (int count;
                    (count = in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length))) > 0;
                    left -= count) {
                digest.update(buffer, 0, count);
            }
            if (!HexFormat.of().formatHex(digest.digest()).equalsIgnoreCase(expected.strip())) {
                throw new InputException(
                        "its samples do not match core:sha512, so they were cut short or changed; remove that field to take them as they are");
            }
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private Extent extent(Path file) throws IOException {
        Extent extent = archived.isEmpty() ? new Extent(file, 0, Files.size(file)) : archived.get(file.normalize());
        if (extent == null) {
            throw new InputException("it lacks " + file);
        }
        return extent;
    }

    private JsonNode json(Path file) throws IOException {
        Extent extent = extent(file);
        try (InputStream in = Files.newInputStream(extent.file())) {
            in.skipNBytes(extent.offset());
            return Json.read(
                    new String(in.readNBytes((int) Math.min(MOST_META_BYTES, extent.bytes())), UTF_8)
                            .replaceFirst("^\ufeff", ""),
                    JsonNode.class);
        }
    }
}

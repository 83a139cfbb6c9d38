package org.scmlink.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.scmlink.internal.Json;
import org.scmlink.internal.Version;
import org.scmlink.internal.scenario.Settings;

/** Writes the SigMF 1.2 metadata of a recording. It names no lengths, so it is whole before the first sample. */
final class SigmfMetadata {
    private static final String SIGMF_VERSION = "1.2.0";

    private final Path folder;
    private final List<Object> streams = new ArrayList<>();

    SigmfMetadata(Path folder) {
        this.folder = folder;
    }

    private static Map<String, Object> common(String description) {
        return Json.object(
                "core:version", SIGMF_VERSION,
                "core:description", description,
                "core:extensions",
                        List.of(Json.object(
                                "name",
                                "scmlink",
                                "version",
                                RecordingLayout.FORMAT_VERSION + ".0.0",
                                "optional",
                                true)));
    }

    void addRecording(String name, String description, int channels, long usesPerSample) throws IOException {
        Map<String, Object> global = common(description);
        global.put("core:datatype", "cf32_le");
        global.put("core:num_channels", channels);
        global.put("core:recorder", "scmlink " + Version.NUMBER);
        global.put("core:collection", RecordingLayout.COLLECTION.replaceAll("\\..*", ""));
        global.put("scmlink:uses_per_sample", usesPerSample);
        byte[] text = write(
                name + RecordingLayout.META,
                Json.object(
                        "global",
                        global,
                        "captures",
                        List.of(Map.of("core:sample_start", 0)),
                        "annotations",
                        List.of()));
        try {
            streams.add(Json.object(
                    "name",
                    name,
                    "hash",
                    HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-512").digest(text))));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    void writeCollection(Settings settings) throws IOException {
        Map<String, Object> collection =
                common(settings.schemeName() + " over " + settings.channel().fading() + " fading");
        collection.put("core:streams", streams);
        collection.put("scmlink:format_version", RecordingLayout.FORMAT_VERSION);
        collection.put("scmlink:scenario", settings.toMap());
        write(RecordingLayout.COLLECTION, Map.of("collection", collection));
    }

    private byte[] write(String name, Map<String, Object> content) throws IOException {
        byte[] text = Json.writeIndented(content).getBytes(UTF_8);
        Files.write(folder.resolve(name), text, StandardOpenOption.CREATE_NEW);
        return text;
    }
}

package org.scmlink.node.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import org.scmlink.internal.Resources;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Setup;

/** Writes the SigMF 1.2 metadata of a recording. It names no lengths, so it is whole before the first sample. */
public final class SigmfMetadata {
    private static final String SIGMF_VERSION = "1.2.0";

    private final Path folder;
    private final ArrayNode streams = Json.object().arrayNode();

    SigmfMetadata(Path folder) {
        this.folder = folder;
    }

    private static ObjectNode metadata(String description, int channels, double sampleRate) {
        ObjectNode global = common(description)
                .put("core:datatype", "cf32_le")
                .put("core:num_channels", channels)
                .put("core:recorder", "scmlink " + Version.NUMBER);
        if (!Double.isNaN(sampleRate)) {
            global.put("core:sample_rate", sampleRate);
        }
        ObjectNode meta = Json.object().set("global", global);
        meta.putArray("captures").addObject().put("core:sample_start", 0);
        meta.putArray("annotations");
        return meta;
    }

    /** The metadata of a recording that stands alone, and names the scenario that made it. */
    public static ObjectNode standalone(Setup settings, String datatype) {
        ObjectNode meta = metadata(Description.of(settings), 1, settings.sampleRate());
        meta.withObjectProperty("global")
                .put("scmlink:format_version", RecordingLayout.FORMAT_VERSION)
                .put("core:datatype", datatype)
                .putPOJO("scmlink:scenario", settings);
        return meta;
    }

    private static ObjectNode common(String description) {
        ObjectNode common = Json.object().put("core:version", SIGMF_VERSION).put("core:description", description);
        common.putArray("core:extensions")
                .addObject()
                .put("name", "scmlink")
                .put("version", RecordingLayout.FORMAT_VERSION + ".0.0")
                .put("optional", true);
        return common;
    }

    /** Time samples of OFDM have 0 {@code usesPerSample}, and an unknown {@code sampleRate} is NaN. */
    void addRecording(String name, String description, int channels, long usesPerSample, double sampleRate)
            throws IOException {
        ObjectNode meta = metadata(description, channels, sampleRate);
        ObjectNode global = meta.withObjectProperty("global")
                .put("core:collection", RecordingLayout.COLLECTION.replaceAll("\\..*", ""));
        if (usesPerSample > 0) {
            global.put("scmlink:uses_per_sample", usesPerSample);
        }
        byte[] text = write(name + RecordingLayout.META, Json.writeIndented(meta));
        try {
            streams.addObject()
                    .put("name", name)
                    .put(
                            "hash",
                            HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-512").digest(text)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    void writeCollection(Setup settings) throws IOException {
        ObjectNode collection = common(Description.of(settings))
                .putPOJO("core:streams", streams)
                .put("scmlink:format_version", RecordingLayout.FORMAT_VERSION)
                .putPOJO("scmlink:scenario", settings);
        write(RecordingLayout.COLLECTION, Json.writeIndented(Map.of("collection", collection)));
        write(RecordingLayout.EXTENSION, Resources.text(SigmfMetadata.class, RecordingLayout.EXTENSION));
    }

    private byte[] write(String name, String content) throws IOException {
        byte[] text = content.getBytes(UTF_8);
        Files.write(folder.resolve(name), text, StandardOpenOption.CREATE_NEW);
        return text;
    }
}

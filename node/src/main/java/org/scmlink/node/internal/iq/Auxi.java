package org.scmlink.node.internal.iq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.scmlink.internal.text.Json;

/** The chunk in which SDR programs note the centre frequency and the start of a WAV recording. */
final class Auxi {
    /** It follows the start and the end, each a SYSTEMTIME of Windows. */
    private static final int FREQUENCY_AT = 32;

    private Auxi() {}

    /** SDR Console writes XML in UTF-16, and the others the fields of SpectraVue. */
    static JsonNode toSigmf(ByteBuffer chunk) {
        ObjectNode meta = Json.object();
        ObjectNode capture = meta.putArray("captures").addObject().put("core:sample_start", 0);
        String text =
                StandardCharsets.ISO_8859_1.decode(chunk.duplicate()).toString().replace("\0", "");
        boolean isXml = text.contains("<?xml");
        if (isXml || chunk.limit() >= FREQUENCY_AT + Integer.BYTES) {
            (isXml
                            ? attribute(text, "RadioCenterFreq")
                            : Optional.of(Integer.toUnsignedLong(chunk.getInt(FREQUENCY_AT))))
                    .filter(hertz -> hertz > 0)
                    .ifPresent(hertz -> capture.put("core:frequency", hertz));
            (isXml ? attribute(text, "UTCSeconds").map(Instant::ofEpochSecond) : start(chunk))
                    .ifPresent(time -> capture.put("core:datetime", time.toString()));
        }
        return meta;
    }

    private static Optional<Long> attribute(String xml, String name) {
        return Pattern.compile("\\s" + name + "=\"(\\d{1,12})[.\"]")
                .matcher(xml)
                .results()
                .findFirst()
                .map(found -> Long.valueOf(found.group(1)));
    }

    private static Optional<Instant> start(ByteBuffer time) {
        try {
            return Optional.of(LocalDateTime.of(
                            time.getChar(0),
                            time.getChar(2),
                            time.getChar(6),
                            time.getChar(8),
                            time.getChar(10),
                            time.getChar(12))
                    .toInstant(ZoneOffset.UTC)
                    .plusMillis(time.getChar(14)));
        } catch (DateTimeException leftBlank) {
            return Optional.empty();
        }
    }
}

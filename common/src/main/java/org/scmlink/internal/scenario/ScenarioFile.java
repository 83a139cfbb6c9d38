package org.scmlink.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/** Reads the text of a scenario file, in the encodings that editors save. */
final class ScenarioFile {
    private static final int MAX_BYTES = 1 << 20;

    private ScenarioFile() {}

    static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new InputException("cannot read the scenario " + file + ": " + Causes.of(e));
        }
        if (bytes.length > MAX_BYTES) {
            throw new InputException(file + ": a scenario file may hold at most 1 MiB");
        }
        // Keys and values are ASCII, so bytes of a legacy code page can only spoil a comment. 0x1A ends a DOS file.
        return new String(bytes, charset(bytes))
                .replace("\ufeff", "")
                .replaceAll("\\x1a\\s*\\z", "")
                .replaceAll("\r+\n?", "\n");
    }

    /** A scenario starts with a byte-order mark or an ASCII character, so its first bytes show the encoding. */
    private static Charset charset(byte[] bytes) {
        int head = ByteBuffer.wrap(bytes.length < 4 ? new byte[] {1, 1, 1, 1} : bytes)
                .getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xffff) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return head >>> 16 == 0xfffe || (head & 0xff0000) == 0 ? StandardCharsets.UTF_16LE : UTF_8;
    }
}

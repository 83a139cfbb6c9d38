package org.scmlink.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/** Reads a user's text file, in the encodings that editors and spreadsheets save. */
public final class TextFile {
    private static final Set<Path> READ = ConcurrentHashMap.newKeySet();

    private TextFile() {}

    /** Every file that this process has read, which none of its outputs may overwrite. */
    public static Set<Path> filesRead() {
        return Set.copyOf(READ);
    }

    /** {@code what} names the file's purpose in messages. */
    public static String read(Path file, String what, int mostMib) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((mostMib << 20) + 1);
        } catch (IOException e) {
            throw new InputException("cannot read the " + what + " " + file + ": " + Causes.reason(e));
        }
        if (bytes.length > mostMib << 20) {
            throw new InputException(file + ": a " + what + " file may hold at most " + mostMib + " MiB");
        }
        READ.add(file);
        // Keys and values are ASCII, so bytes of a legacy code page can only spoil a comment. 0x1A ends a DOS file.
        return new String(bytes, charset(bytes))
                .replace("\ufeff", "")
                .replaceAll("\\x1a\\s*\\z", "")
                .replaceAll("\r+\n?", "\n");
    }

    /** For a file that may be too large to hold. It starts after any byte-order mark. */
    public static BufferedReader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        in.mark(Integer.BYTES);
        Charset charset = charset(in.readNBytes(Integer.BYTES));
        in.reset();
        READ.add(file);
        BufferedReader text = new BufferedReader(new java.io.InputStreamReader(in, charset), 1 << 16);
        text.mark(1);
        if (text.read() != '\ufeff') {
            text.reset();
        }
        return text;
    }

    /** The text starts with a byte-order mark or an ASCII character, so its first bytes show the encoding. */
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

package org.scmlink.node.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** The shared secret. Peers prove it by answering a challenge, so it never crosses a data port. */
public final class Token {
    public static final String VARIABLE = "SCMLINK_TOKEN";

    private final String secret;

    public Token(String secret) {
        this.secret = secret;
    }

    public static Token fromEnvironment() {
        String secret = System.getenv().getOrDefault(VARIABLE, "").strip();
        if (!secret.matches("[ -~]*")) {
            throw new InputException(VARIABLE + " may hold only printable ASCII, as it goes into an HTTP header");
        }
        return new Token(secret);
    }

    public boolean isSet() {
        return !secret.isEmpty();
    }

    /** A value used once. Without a secret nothing rests on it, and the slow secure generator can stay unloaded. */
    String nonce() {
        byte[] bytes = new byte[16];
        (isSet() ? new SecureRandom() : ThreadLocalRandom.current()).nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** The answer to a challenge; the role keeps an answer from being reflected back. */
    String prove(Role prover, String nonce) {
        if (!isSet()) {
            return "";
        }
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal((prover + " " + nonce).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    boolean isProvedBy(Role prover, String nonce, String proof) {
        return same(prove(prover, nonce), proof);
    }

    /** The value of an HTTP Authorization header. */
    public String bearer() {
        return "Bearer " + secret;
    }

    boolean authorizes(@Nullable String header) {
        return !isSet() || (header != null && same(bearer(), header.replaceFirst("(?i)^bearer +", "Bearer ")));
    }

    private static boolean same(String expected, String given) {
        return MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
    }
}

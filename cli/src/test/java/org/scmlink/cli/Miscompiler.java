package org.scmlink.cli;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;

/** A Java agent that spoils the vector kernels of one stage as a faulty JIT might: they add where they should multiply. */
public final class Miscompiler implements ClassFileTransformer {
    private final String stage;

    private Miscompiler(String stage) {
        this.stage = stage;
    }

    public static void premain(String stage, Instrumentation instrumentation) {
        instrumentation.addTransformer(new Miscompiler(stage));
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> known, ProtectionDomain domain, byte[] bytes) {
        return name != null && name.startsWith("org/scmlink/" + stage) && name.contains("/Vector")
                ? new String(bytes, StandardCharsets.ISO_8859_1)
                        .replace("\1\0\3mul", "\1\0\3add")
                        .getBytes(StandardCharsets.ISO_8859_1)
                : null;
    }
}

package org.scmlink.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Where this copy of scmlink lives, as {@code bin/scmlink} passes it in. */
public final class Installation {
    private Installation() {}

    /** The folder that holds {@code bin/} and {@code config/}. */
    public static Path home() {
        return Path.of(System.getProperty("scmlink.home", "."));
    }

    /** The command that starts a JVM like this one for a main class. */
    public static List<String> java(Class<?> mainClass) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("@" + home().resolve("bin/jvm.options"));
        command.add("--add-modules=jdk.incubator.vector");
        if (Runtime.version().feature() >= 24) {
            // As in bin/scmlink: the library for MAT files uses sun.misc.Unsafe, of which newer JDKs warn.
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        Optional.ofNullable(System.getProperty("scmlink.classes"))
                .ifPresent(archive -> command.add("-XX:SharedArchiveFile=" + archive));
        Arrays.stream(System.getenv().getOrDefault("SCMLINK_JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass.getName()));
        return command;
    }
}

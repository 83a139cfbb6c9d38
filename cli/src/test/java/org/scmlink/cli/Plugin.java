package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds a plug-in's jar from the example's source, as a user's own build would. */
final class Plugin {
    private Plugin() {}

    /** {@code edit} may spoil the source first. */
    static void build(Path jar, UnaryOperator<String> edit) throws IOException {
        Path work = Files.createTempDirectory(jar.getParent(), "plugin");
        Path source = Files.writeString(
                work.resolve("MaximumRatio.java"),
                edit.apply(Files.readString(
                        WholeLink.ROOT.resolve("examples/detector/src/main/java/org/example/MaximumRatio.java"))));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-cp",
                                Stream.of("formats", "common", "link")
                                        .map(module -> WholeLink.ROOT
                                                .resolve(module + "/target/classes")
                                                .toString())
                                        .collect(Collectors.joining(File.pathSeparator)),
                                "-d",
                                work.toString(),
                                source.toString()))
                .isZero();
        String services = "META-INF/services/org.scmlink.DetectorPlugin";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("org/example/MaximumRatio.class"));
            Files.copy(work.resolve("org/example/MaximumRatio.class"), out);
            out.putNextEntry(new JarEntry(services));
            Files.copy(WholeLink.ROOT.resolve("examples/detector/src/main/resources/" + services), out);
        }
    }
}

package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A real process whose output goes to files. */
final class Program {
    final Process process;
    private final Path stdout;
    private final Path stderr;

    Program(ProcessBuilder builder, Path folder) throws IOException {
        stdout = Files.createTempFile(folder, "out", ".log");
        stderr = Files.createTempFile(folder, "err", ".log");
        process = builder.directory(folder.toFile())
                .redirectOutput(stdout.toFile())
                .redirectError(stderr.toFile())
                .start();
    }

    /** Waits for an exit code. No ending, good or bad, may show a stack trace. */
    Program exits(int code) throws Exception {
        assertThat(process.waitFor(10, TimeUnit.MINUTES))
                .as("ended; it said: %s", err())
                .isTrue();
        assertThat(process.exitValue())
                .as("exit code; it said: %s%s", err(), code == 0 && process.exitValue() != 0 ? out() : "")
                .isEqualTo(code);
        assertThat(err()).doesNotContain("\tat ", "internal error");
        return this;
    }

    /** The one message of a command that failed. */
    String failure(int code) throws Exception {
        List<String> messages = exits(code)
                .err()
                .lines()
                .filter(line -> line.startsWith("scmlink: "))
                .toList();
        assertThat(messages).hasSize(1);
        return messages.get(0);
    }

    byte[] bytes() throws IOException {
        return Files.readAllBytes(stdout);
    }

    String out() throws IOException {
        return new String(bytes(), UTF_8);
    }

    String err() throws IOException {
        return new String(Files.readAllBytes(stderr), UTF_8);
    }

    List<Fields> rows() throws IOException {
        return out().lines().map(Fields::parse).toList();
    }

    /** The one JSON result of a command that succeeded. */
    Fields result() throws Exception {
        assertThat(exits(0).rows()).hasSize(1);
        return rows().get(0);
    }

    /** The HTTP port that a node announced, alone or under {@code run}. */
    Http http(String role) throws Exception {
        Pattern announcement = Pattern.compile(role + "[^\n]*http://[\\d.]+:(\\d+)/");
        WholeLink.await(
                "the " + role + "'s port", () -> announcement.matcher(err()).find() || !process.isAlive());
        return new Http(Integer.parseInt(announcement
                .matcher(err())
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(stderr))
                .group(1)));
    }

    ProcessHandle child(String role) {
        return process.children()
                .filter(child -> List.of(child.info().arguments().orElseThrow()).contains(role))
                .findFirst()
                .orElseThrow();
    }

    void kill() throws InterruptedException {
        assertThat(process.isAlive()).as("alive when killed").isTrue();
        assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
    }

    void signal(String name) throws Exception {
        signal(process.toHandle(), name);
    }

    static void signal(ProcessHandle target, String name) throws Exception {
        assertThat(new ProcessBuilder("bash", "-c", "kill -" + name + " " + target.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** A field of Linux's status file, such as VmRSS, in MiB. */
    static double memory(ProcessHandle target, String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + target.pid() + "/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileInputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every kind of source and sink, of both the link and {@code fade}, against the same rude peers. What came in must equal
 * what went out plus what was counted as lost. A link counts no bytes once its sink has failed, so there it must say that it
 * is incomplete, and claim no more than it wrote.
 */
@Tag("system")
@Timeout(120)
class RudePeersIT extends WholeLink {
    private static final int PIECES = 10;
    private static final int SMALL_PIECE = 1024;
    private static final int DISK_KIB = 5;
    /** For news that no program passes on, such as that a subscription has arrived. */
    private static final int SETTLE_MS = 700;

    enum User {
        LINK,
        FADE
    }

    enum Rudeness {
        SLOW,
        GONE_EARLY,
        RESTARTED,
        INTERRUPTED,
        DISK_FULL
    }

    private static Stream<Arguments> table(boolean ofSources) {
        return Stream.of(User.values())
                .flatMap(user -> Stream.of(Peer.Kind.values())
                        .flatMap(kind -> Stream.of(Rudeness.values())
                                .filter(rudeness -> switch (rudeness) {
                                    case SLOW, GONE_EARLY -> kind != Peer.Kind.FILE;
                                    case RESTARTED ->
                                        kind.hasMessages()
                                                || (user == User.FADE
                                                        && kind != Peer.Kind.FILE
                                                        && kind != Peer.Kind.PIPE);
                                    case INTERRUPTED -> true;
                                    // The sources' rows fill a file, the only sink that has a disk.
                                    case DISK_FULL -> ofSources;
                                })
                                .map(rudeness -> Arguments.of(user, kind, rudeness))));
    }

    static Stream<Arguments> sources() {
        return table(true);
    }

    static Stream<Arguments> sinks() {
        return table(false);
    }

    private Program launch(User user, String from, String to, Rudeness rudeness, String more) throws Exception {
        String command = (user == User.LINK
                        ? " run --set channel.snr_db=inf --source %s --sink %s"
                        : " fade --input %s --output %s")
                .formatted(from, to);
        // The first call of all writes the class archive.
        String disk = rudeness == Rudeness.DISK_FULL
                ? "'" + SCMLINK + "' --version >/dev/null; ulimit -f " + DISK_KIB + "; "
                : "";
        return shell(disk + "exec '" + SCMLINK + "'" + command + " --json --http-port 0 " + more);
    }

    private static Http awaitStart(User user, Program program) throws Exception {
        return user == User.FADE
                ? program.http("fade")
                : program.http("transmitter").awaitMetric("peer_connected", joined -> joined == 1);
    }

    /** The result, whose word on completeness must agree with the exit code. */
    private static Fields end(Program program) throws Exception {
        Fields result = program.exits(program.process.waitFor()).rows().get(0);
        assertThat(program.process.exitValue()).as(program.err()).isEqualTo(result.flag("complete") ? 0 : 1);
        return result;
    }

    private static long bytesOut(User user, Fields result) {
        return user == User.FADE ? 8 * result.count("samples") : result.count("payload_bytes");
    }

    private static void assertStartOf(byte[] whole, byte[] start) {
        assertThat(Arrays.mismatch(start, whole)).as("the first differing byte").isIn(-1, start.length);
    }

    @ParameterizedTest
    @MethodSource("sources")
    void aSource(User user, Peer.Kind kind, Rudeness rudeness) throws Exception {
        // A peer that goes early leaves more than fade's queue holds.
        boolean floods =
                rudeness == Rudeness.GONE_EARLY && user == User.FADE && kind != Peer.Kind.UDP && kind != Peer.Kind.PIPE;
        int piece = floods || (kind == Peer.Kind.FILE && rudeness == Rudeness.INTERRUPTED) ? 1 << 20 : SMALL_PIECE;
        byte[] sent = ramp(PIECES * piece / 8);
        boolean paced = rudeness == Rudeness.GONE_EARLY || rudeness == Rudeness.INTERRUPTED;
        String pace =
                user == User.LINK ? "--rate 2000" : "--realtime --set link.sample_rate_hz=" + (floods ? 200_000 : 200);
        boolean endsWithPeer =
                kind == Peer.Kind.FILE || kind == Peer.Kind.PIPE || (user == User.LINK && !kind.hasMessages());
        try (Peer peer = new Peer(kind, true, folder.resolve("in"))) {
            if (kind == Peer.Kind.FILE) {
                Files.write(folder.resolve("in"), sent);
            }
            Program program = launch(user, peer.address(), "out", rudeness, paced ? pace : "");
            if (kind == Peer.Kind.UDP) {
                awaitStart(user, program);
            }
            // A second reader of the pipe shows what was left in it.
            try (RandomAccessFile pipe = kind == Peer.Kind.PIPE && rudeness != Rudeness.SLOW
                    ? new RandomAccessFile(peer.address(), "rw")
                    : null) {
                boolean fillsDisk = rudeness == Rudeness.DISK_FULL;
                int given = kind == Peer.Kind.FILE
                        ? sent.length
                        : give(peer, sent, piece, fillsDisk ? DISK_KIB + 1 : PIECES, rudeness);
                if (!fillsDisk && (paced || !endsWithPeer)) {
                    await("the first bytes", () -> Files.size(folder.resolve("out")) > 0);
                    Thread.sleep(rudeness == Rudeness.INTERRUPTED ? SETTLE_MS : 0);
                    program.signal("TERM");
                }
                Fields result = end(program);
                byte[] out = Files.readAllBytes(folder.resolve("out"));
                assertStartOf(sent, out);
                long lost = user == User.FADE
                        ? 8 * result.count("samples_lost")
                        : kind.hasMessages() ? piece * result.count("packets_dropped") : 0;
                if (fillsDisk) {
                    assertThat(program.failure(1)).contains("File too large");
                    assertThat(out).hasSize(1024 * DISK_KIB);
                }
                if (fillsDisk && user == User.LINK) {
                    assertThat(bytesOut(user, result)).isLessThanOrEqualTo(out.length);
                    return;
                }
                assertThat(bytesOut(user, result)).isEqualTo(out.length);
                if (kind == Peer.Kind.FILE && rudeness == Rudeness.INTERRUPTED) {
                    assertThat(program.failure(1)).contains("stopped before the end");
                } else {
                    assertThat(out.length + lost + (pipe == null ? 0 : new FileInputStream(pipe.getFD()).available()))
                            .as(program.err())
                            .isEqualTo(given);
                }
                assertThat(lost > 0).as("some were lost").isEqualTo(fillsDisk);
            }
        }
    }

    private int give(Peer peer, byte[] sent, int piece, int pieces, Rudeness rudeness) throws Exception {
        peer.comeToGive();
        for (int index = 0; index < pieces; index++) {
            if (rudeness == Rudeness.RESTARTED && index == pieces / 2) {
                peer.leave();
                peer.comeToGive();
            }
            peer.give(Arrays.copyOfRange(sent, index * piece, (index + 1) * piece));
            Thread.sleep(rudeness == Rudeness.SLOW ? 60 : 0);
        }
        if (rudeness != Rudeness.INTERRUPTED) {
            peer.leave();
        }
        return pieces * piece;
    }

    @ParameterizedTest
    @MethodSource("sinks")
    void aSink(User user, Peer.Kind kind, Rudeness rudeness) throws Exception {
        int half = PIECES / 2 * SMALL_PIECE;
        byte[] sent = ramp(2 * half / 8);
        try (Peer peer = new Peer(kind, false, folder.resolve("out"))) {
            Program program = launch(user, "-", peer.address(), rudeness, "");
            peer.comeToTake(rudeness == Rudeness.SLOW ? 200 : 0);
            awaitStart(user, program);
            Thread.sleep(kind == Peer.Kind.PUB_SUB ? SETTLE_MS : 0);
            try (OutputStream source = program.process.getOutputStream()) {
                source.write(sent, 0, half);
                source.flush();
                await("the first half", () -> peer.taken().length == half);
                if (rudeness == Rudeness.GONE_EARLY) {
                    peer.stopListening();
                }
                if (rudeness == Rudeness.GONE_EARLY || rudeness == Rudeness.RESTARTED) {
                    peer.leave();
                    Thread.sleep(SETTLE_MS);
                }
                source.write(
                        sent,
                        half,
                        rudeness == Rudeness.RESTARTED && (kind == Peer.Kind.UDP || kind == Peer.Kind.PUB_SUB)
                                ? 0
                                : half);
                source.flush();
                if (rudeness == Rudeness.RESTARTED) {
                    comeBack(peer, kind, source, Arrays.copyOfRange(sent, half, 2 * half));
                }
                if (rudeness == Rudeness.INTERRUPTED) {
                    await("the second half to start", () -> peer.taken().length > half);
                    program.signal("TERM");
                    program.process.waitFor();
                }
            }
            if (rudeness == Rudeness.GONE_EARLY) {
                giveUp(user, program);
            }
            Fields result = end(program);
            if (rudeness == Rudeness.GONE_EARLY) {
                assertThat(result.flag("complete")).isFalse();
                assertThat(peer.taken()).isEqualTo(Arrays.copyOf(sent, half));
            } else {
                await("all that went out", () -> peer.taken().length >= bytesOut(user, result));
                assertThat(peer.taken())
                        .isEqualTo(Arrays.copyOf(
                                sent, rudeness == Rudeness.INTERRUPTED ? (int) bytesOut(user, result) : sent.length));
                assertThat(result.flag("complete") || rudeness != Rudeness.SLOW).isTrue();
            }
            if (user == User.FADE) {
                assertThat(bytesOut(user, result)).as(program.err()).isEqualTo(peer.taken().length);
                assertThat(result.count("samples") + result.count("samples_lost"))
                        .isEqualTo(sent.length / 8);
            }
        }
    }

    /** Datagrams and publications wait for no one, so theirs are sent only now. */
    private static void comeBack(Peer peer, Peer.Kind kind, OutputStream source, byte[] rest) throws Exception {
        peer.comeToTake(0);
        if (kind == Peer.Kind.UDP || kind == Peer.Kind.PUB_SUB) {
            Thread.sleep(SETTLE_MS);
            source.write(rest);
        }
    }

    /** A sink may wait for ever for a new reader. Ctrl-C ends that wait in fade, and a second one in a link. */
    private static void giveUp(User user, Program program) throws Exception {
        for (int presses = user == User.FADE ? 1 : 2;
                presses > 0 && !program.process.waitFor(2 * SETTLE_MS, TimeUnit.MILLISECONDS);
                presses--) {
            program.process.toHandle().destroy();
        }
    }
}

package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code bin/scmlink} as a user would, in a folder of the test's own, and leaves no process behind. */
abstract class WholeLink {
    static final Path ROOT = Path.of(System.getProperty("scmlink.root")).normalize();
    static final String SCMLINK = ROOT.resolve("bin/scmlink").toString();

    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 100) * 100);

    @TempDir
    Path folder;

    final Map<String, String> environment = new HashMap<>();
    private final List<Program> started = new ArrayList<>();

    @AfterEach
    void endAll() {
        for (Program program : started) {
            List<ProcessHandle> family = Stream.concat(
                            program.process.descendants(), Stream.of(program.process.toHandle()))
                    .toList();
            family.forEach(ProcessHandle::destroyForcibly);
            program.process.onExit().join();
        }
    }

    /** {@code arguments} are separated by spaces. */
    Program scmlink(String arguments) throws IOException {
        return start(Stream.concat(Stream.of(SCMLINK), Arrays.stream(arguments.split(" +")))
                .toArray(String[]::new));
    }

    Program run(String arguments) throws IOException {
        return scmlink("run --http-port 0 --json " + arguments);
    }

    Program fade(String arguments) throws IOException {
        return scmlink("fade --json --http-port 0 " + arguments);
    }

    /** Debian's own Python, which has NumPy, SciPy, h5py, ZeroMQ and GNU Radio. */
    Program python(String script) throws IOException {
        return start("/usr/bin/python3", "-c", script);
    }

    /** Samples of which every part differs, so that a lost or repeated one shows. */
    static byte[] ramp(int samples) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * samples).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            bytes.putFloat(bytes.position() / 4f);
        }
        return bytes.array();
    }

    /** The parts of a cf32 file. */
    float[] read(String name) throws IOException {
        FloatBuffer floats = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] parts = new float[floats.remaining()];
        floats.get(parts);
        return parts;
    }

    Program shell(String script) throws IOException {
        return start("bash", "-euo", "pipefail", "-c", script);
    }

    Program start(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().remove("SCMLINK_TOKEN");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Program program = new Program(builder, folder);
        started.add(program);
        return program;
    }

    Path randomFile(String name, int bytes) throws IOException {
        byte[] content = new byte[bytes];
        new Random(bytes).nextBytes(content);
        return Files.write(folder.resolve(name), content);
    }

    void assertSameFiles(String first, String second) throws IOException {
        assertThat(Files.mismatch(folder.resolve(first), folder.resolve(second)))
                .as("the first differing byte")
                .isEqualTo(-1);
    }

    long differingBits(String first, String second) throws IOException {
        assertThat(Files.size(folder.resolve(second))).isEqualTo(Files.size(folder.resolve(first)));
        BitSet bits = BitSet.valueOf(Files.readAllBytes(folder.resolve(first)));
        bits.xor(BitSet.valueOf(Files.readAllBytes(folder.resolve(second))));
        return bits.cardinality();
    }

    static void assertSameCounts(Fields actual, Fields expected) {
        for (String field :
                List.of("uses", "bits", "bit_errors", "spatial_ber", "ber_low", "ber_high", "decoded_bit_errors")) {
            assertThat(actual.map().get(field))
                    .as(field)
                    .isEqualTo(expected.map().get(field));
        }
    }

    /** Below the range that the system hands to outgoing connections, so it stays free while a node restarts. */
    static int freePort() {
        while (true) {
            int port = NEXT_PORT.getAndIncrement();
            try (ServerSocket tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                    DatagramSocket udp = new DatagramSocket(tcp.getLocalSocketAddress())) {
                return udp.getLocalPort();
            } catch (IOException taken) {
                // Try the next.
            }
        }
    }

    /** Polls a condition; a server that is not up yet counts as "not yet". */
    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
        while (true) {
            try {
                if (condition.call()) {
                    return;
                }
            } catch (IOException notYet) {
                // Poll again.
            }
            assertThat(deadline - System.nanoTime())
                    .as("time left waiting for " + what)
                    .isPositive();
            Thread.sleep(50);
        }
    }

    /** Three nodes that are started one by one. */
    final class Nodes {
        final int channelPort = freePort();
        final int receiverPort = freePort();
        private final String common;

        private final boolean unix;

        Nodes(String common) {
            this(common, false);
        }

        private String address(String role, int port) {
            return unix ? "unix:" + role : "127.0.0.1:" + port;
        }

        Nodes(String common, boolean unix) {
            this.unix = unix;
            this.common = " --http-port 0 " + common + " ";
        }

        Program transmitter(String arguments) throws IOException {
            return scmlink("transmitter --connect " + address("channel", channelPort) + common + arguments);
        }

        Program channel() throws IOException {
            return channel(receiverPort, "");
        }

        Program channel(int next, String arguments) throws IOException {
            return scmlink("channel --listen " + address("channel", channelPort) + " --connect "
                    + address("receiver", next) + common + arguments);
        }

        Program receiver(String arguments) throws IOException {
            return scmlink("receiver --json --listen " + address("receiver", receiverPort) + common + arguments);
        }
    }

    /** A link of 1.4 MHz, which any machine runs in real time. */
    static final String NARROW = ROOT.resolve("config/net-narrow.yaml").toString();

    /** {@code options} are separated by spaces. The scripts run on the base and on the device. */
    Program net(String options, String base, String device) throws IOException {
        List<String> words = new ArrayList<>(List.of(SCMLINK, "net", "--http-port", "0"));
        words.addAll(List.of((NARROW + " " + options).strip().split(" +")));
        words.addAll(base.isEmpty() ? List.of() : List.of("--base", base));
        words.addAll(List.of("--", "sh", "-ec", device));
        return start(words.toArray(String[]::new));
    }
}

package org.scmlink.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One round of each measure of a timed link. */
final class AirRounds {
    private static final String NET = " config/net.yaml";
    private static final Path FILE = Path.of("benchmarks/target/air.tmp");
    private static final int DATAGRAMS = 1000;
    private static final int PORT = 19_500;

    private AirRounds() {}

    static void capture(Medians figures) throws IOException, InterruptedException {
        ByteBuffer capture = ByteBuffer.allocate(24 + 300 * 216)
                .putInt(0xa1b2c3d4)
                .putInt(0x20004)
                .putLong(0)
                .putInt(200)
                .putInt(1);
        IntStream.range(0, 300)
                .forEach(second ->
                        capture.putInt(second).putInt(0).putInt(200).putInt(200).put(new byte[200]));
        Files.write(FILE, capture.array());
        JsonNode result = Programs.result("bin/scmlink run --http-port 0 --source-format pcap --source " + FILE + NET);
        figures.add(
                "a capture of one packet a second / real time",
                result.path("air_seconds").asDouble() / result.path("seconds").asDouble());
    }

    static void schedule(Medians figures) throws IOException, InterruptedException {
        double few = withSchedule(10, 1);
        figures.add("a million rows of 1 s / ten rows", withSchedule(1_000_000, 1) / few);
        figures.add("a million rows, one for each frame / ten rows", withSchedule(1_000_000, 1e-3) / few);
    }

    private static double withSchedule(int rows, double gapSeconds) throws IOException, InterruptedException {
        Files.writeString(
                FILE,
                IntStream.range(0, rows)
                        .mapToObj(row -> row * gapSeconds + "," + (20 + row % 2 * 0.01))
                        .collect(Collectors.joining("\n", "at_s,snr_db\n", "\n")));
        return Programs.speed(
                Programs.result("bin/scmlink run --http-port 0 --air-time 8s --set schedule=" + FILE + NET));
    }

    /** The time from sending a datagram to receiving it, less the delay that the log gives it. */
    static void punctuality(Medians figures) throws IOException, InterruptedException {
        long[] tookNs = new long[DATAGRAMS];
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (DatagramSocket socket = new DatagramSocket(PORT + 1, loopback);
                RunningLink link = new RunningLink(
                        "SCMLINK_JAVA_OPTS=",
                        NET + " --realtime --packet-log " + FILE + " --source udp://127.0.0.1:" + PORT
                                + " --sink udp://127.0.0.1:" + (PORT + 1))) {
            link.awaitFirstFrame();
            socket.setSoTimeout(5000);
            for (int packet = 0; packet < DATAGRAMS; packet++) {
                Thread.sleep(7);
                long sentNs = System.nanoTime();
                socket.send(new DatagramPacket(new byte[200], 200, loopback, PORT));
                socket.receive(new DatagramPacket(new byte[200], 200));
                tookNs[packet] = System.nanoTime() - sentNs;
            }
        }
        List<String> rows = Files.readAllLines(FILE);
        double[] lateMs = IntStream.range(0, DATAGRAMS)
                .mapToDouble(packet -> {
                    String[] cells = rows.get(packet + 1).split(",", -1);
                    return (double) tookNs[packet] / 1e6
                            - 1e3 * (Double.parseDouble(cells[3]) - Double.parseDouble(cells[2]));
                })
                .sorted()
                .toArray();
        figures.add("a datagram after its modelled time, least: ms", lateMs[0]);
        figures.add("median: ms", lateMs[DATAGRAMS / 2]);
        figures.add("99th percentile: ms", lateMs[DATAGRAMS * 99 / 100]);
    }
}

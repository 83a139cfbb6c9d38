package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server on a loopback port, asked over a bare socket so that tests can set any header. */
record Http(int port) {
    record Reply(int status, String body) {}

    Reply request(String line, String body, String... headers) throws IOException {
        boolean ownHost = Arrays.stream(headers).anyMatch(header -> header.startsWith("Host:"));
        String head = Stream.concat(
                        Arrays.stream(headers),
                        Stream.of(
                                ownHost ? "Accept: */*" : "Host: 127.0.0.1:" + port,
                                "Content-Length: " + body.length()))
                .collect(Collectors.joining("\r\n"));
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((line + " HTTP/1.0\r\n" + head + "\r\n\r\n" + body).getBytes(UTF_8));
            String reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
            if (reply.isEmpty()) {
                throw new EOFException();
            }
            return new Reply(Integer.parseInt(reply.substring(9, 12)), reply.substring(reply.indexOf("\r\n\r\n") + 4));
        }
    }

    Reply get(String path) throws IOException {
        return request("GET " + path, "");
    }

    Reply patch(String change, String... headers) throws IOException {
        return request("PATCH /scenario", change, headers);
    }

    /** The sum of all series that start with a name, without its prefix. */
    double metric(String name) throws IOException {
        double[] values = get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("scmlink_" + name))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .toArray();
        assertThat(values).as(name).isNotEmpty();
        return Arrays.stream(values).sum();
    }

    Http awaitMetric(String name, DoublePredicate test) throws Exception {
        WholeLink.await(name, () -> test.test(metric(name)));
        return this;
    }

    /** Waits until more frames have passed. */
    Http awaitFlow() throws Exception {
        double before = metric("frames_total");
        return awaitMetric("frames_total", frames -> frames > before + 20);
    }

    Http awaitHealth() throws Exception {
        WholeLink.await("health", () -> get("/health").body().contains("\"ok\""));
        return this;
    }
}

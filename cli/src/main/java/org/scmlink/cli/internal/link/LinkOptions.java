package org.scmlink.cli.internal.link;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.cli.internal.options.UserParts;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.Sources;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.StreamReport;
import org.scmlink.node.internal.transmitter.AirLogs;
import org.scmlink.node.internal.transmitter.Limits;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileIdentity;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The groups of options that the commands of a link share. */
final class LinkOptions {
    static final int FIRST_HTTP_PORT = 9401;
    static final List<String> STANDARD_OUTPUT = List.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

    private LinkOptions() {}

    static final class Sending {
        @Option(
                names = "--source",
                paramLabel = "SOURCE",
                description =
                        "prbs:7|9|11|15|20|23|31, random, a path, - for stdin, or HOST:PORT after udp://, tcp://, tcp-listen://, zmq://, zmq-sub:// or zmq-req://. Default: prbs:31.")
        String source = Sources.DEFAULT;

        @Option(
                names = "--source-format",
                paramLabel = "bytes|bits|text|pcap",
                description =
                        "The source holds plain bytes, one bit a byte, the characters 0 and 1, or a capture in pcap or pcapng. Default: bytes.")
        PayloadFormat format = PayloadFormat.BYTES;

        @Option(names = "--uses", paramLabel = "N", description = "Stop after N channel uses.")
        long uses = Limits.UNLIMITED;

        @Option(
                names = "--duration",
                paramLabel = "TIME",
                converter = Converters.Seconds.class,
                description =
                        "Stop after a time such as 30s, or run forever. An endless source with no limit runs 10s.")
        double seconds = Double.NaN;

        @Option(
                names = "--rate",
                paramLabel = "USES_PER_S",
                converter = Converters.Rate.class,
                description = "A limit on the speed. Default: as fast as it goes.")
        double rate;

        @Option(
                names = "--realtime",
                description = "Keep the radio's time by the wall clock, at the scenario's sample rate.")
        boolean realtime;

        @Option(
                names = "--air-time",
                paramLabel = "TIME",
                converter = Converters.Seconds.class,
                description = "End the source after so much air time, however long that takes to compute.")
        double airSeconds = Double.NaN;

        @Mixin
        Logs logs;

        @Option(
                names = "--delivery-trace",
                paramLabel = "FILE",
                description = "Write a trace for Mahimahi: a millisecond for each 1500 bytes that crossed.")
        String deliveryTrace = "";

        /** {@code sink} is the other file that a log must not be. */
        NodeSpec.Transmitter toSpec(Settings settings, String sink, UserParts parts) {
            if (realtime && rate > 0) {
                throw new InputException("--realtime and --rate both set the pace; keep one");
            }
            Optional<String> timedBy = timedBy();
            if (timedBy.isPresent() && Double.isNaN(settings.airRate())) {
                throw new InputException(timedBy.get() + " needs " + Waveforms.SAMPLE_RATE);
            }
            if (timedBy.isPresent()
                    && !realtime
                    && format != PayloadFormat.PCAP
                    && Address.parse(source).hasMessages()) {
                throw new InputException(timedBy.get() + " makes the link keep air time, so the live packets of "
                        + source + " need --realtime");
            }
            AirLogs.Order order = new AirLogs.Order(logs.packets, logs.frames, deliveryTrace);
            Logs.protect(
                    order.paths(),
                    Stream.of(source.equals("-") ? "/dev/stdin" : source, sink.equals("-") ? "/dev/stdout" : sink));
            double air = timedBy.isPresent() && Double.isNaN(airSeconds) ? Double.POSITIVE_INFINITY : airSeconds;
            double wall = Double.isNaN(seconds) && !Double.isNaN(airSeconds) ? Double.POSITIVE_INFINITY : seconds;
            return new NodeSpec.Transmitter(
                    source,
                    format,
                    new Limits(uses, wall, realtime ? settings.airRate() : rate, air, realtime),
                    order,
                    parts);
        }

        /** The first of the options that make a link timed. */
        private Optional<String> timedBy() {
            return Stream.of(
                            realtime ? "--realtime" : "",
                            format == PayloadFormat.PCAP ? "--source-format pcap" : "",
                            Double.isNaN(airSeconds) ? "" : "--air-time",
                            logs.packets.isEmpty() ? "" : "--packet-log",
                            logs.frames.isEmpty() ? "" : "--frame-log",
                            deliveryTrace.isEmpty() ? "" : "--delivery-trace")
                    .filter(option -> !option.isEmpty())
                    .findFirst();
        }
    }

    static final class Logs {
        @Option(
                names = "--packet-log",
                paramLabel = "FILE",
                description = "Write a CSV row for each packet, with its air times and its fate.")
        String packets = "";

        @Option(
                names = "--frame-log",
                paramLabel = "FILE",
                description = "Write a CSV row for each frame that is sent.")
        String frames = "";

        /** Refuses a log that is also another file of the command. Call it once the scenario is read. */
        static void protect(List<String> paths, Stream<String> others) {
            Set<String> taken = Stream.concat(others.map(Path::of), ScenarioReader.filesRead())
                    .map(FileIdentity::ofTarget)
                    .collect(Collectors.toCollection(HashSet::new));
            for (String path : paths) {
                if (STANDARD_OUTPUT.contains(path) || path.matches("/(dev|proc/self)/fd/\\d+")) {
                    throw new InputException("a log needs a file or a named pipe, not " + path);
                }
                String identity = FileIdentity.ofTarget(Path.of(path));
                if (!identity.isEmpty() && !taken.add(identity)) {
                    throw new InputException(
                            "the log " + path
                                    + " is also the source, the sink, another log or a file of the scenario; nothing was written");
                }
            }
        }
    }

    static final class Naming {
        @Option(
                names = "--name",
                paramLabel = "NAME",
                description = "Label every metric with link=NAME, and head the page with it.")
        String name = "";

        @Option(names = "--quiet", description = "Print no status lines.")
        void quiet(boolean isQuiet) {
            Console.quiet(isQuiet);
        }
    }

    static final class Recorded {
        @Option(names = "--record", paramLabel = "DIR", description = "Record the samples as SigMF in a new folder.")
        @Nullable
        Path folder;

        NodeSpec.Channel toSpec(String listen) {
            return new NodeSpec.Channel(listen, folder == null ? null : folder.toString());
        }
    }

    static final class Receiving {
        @Option(
                names = "--sink",
                paramLabel = "SINK",
                description =
                        "A path, - for stdout, or HOST:PORT after udp://, tcp://, tcp-listen://, zmq://, zmq-pub:// or zmq-rep://. Default: none.")
        String sink = Delivery.NO_SINK;

        @Option(
                names = "--sink-format",
                paramLabel = "bytes|bits|text|pcap",
                description =
                        "Write plain bytes, one bit a byte, the characters 0 and 1, or a capture of the delivered packets. Default: bytes.")
        PayloadFormat format = PayloadFormat.BYTES;

        @Option(names = "--deliver-damaged", description = "Deliver datagrams and messages that fail their CRC.")
        boolean deliverDamaged;

        @Mixin
        Options.Output output;

        /** Call it once the scenario is read, so that the sink cannot be one of its files. */
        Delivery.Order toOrder() {
            String identity = FileIdentity.of(Path.of(sink.equals("-") ? "/dev/stdout" : sink));
            ScenarioReader.filesRead()
                    .filter(input -> !sink.equals(Delivery.NO_SINK)
                            && !identity.isEmpty()
                            && identity.equals(FileIdentity.of(input)))
                    .findFirst()
                    .ifPresent(input -> {
                        throw new InputException(
                                "the sink " + sink + " is the scenario file or one that it needs, " + input);
                    });
            return new Delivery.Order(sink, format, deliverDamaged);
        }

        /** With the payload on standard output, the summary moves to standard error. */
        void print(StreamReport report) {
            StreamReport.Result result = report.toResult();
            Consumer<String> out = STANDARD_OUTPUT.contains(sink) ? Console::log : Console::result;
            out.accept(output.json ? Json.write(result) : Summary.of(result));
            Summary.warnings(result).forEach(Console::log);
        }
    }

    static final class Threads {
        private static final int MOST = 64;
        private static final int MOST_UNASKED = 4;

        @Option(
                names = "--threads",
                paramLabel = "N",
                description =
                        "Signal threads of a node; no count depends on it. Default: half the cores for a receiver, a quarter for a channel, at most 4.")
        @Nullable
        Long asked;

        int of(Role role) {
            if (asked != null && asked > MOST) {
                throw new InputException("--threads must be from 1 to " + MOST + ", not " + asked);
            }
            int share = Runtime.getRuntime().availableProcessors() / (role == Role.RECEIVER ? 2 : 4);
            return role == Role.TRANSMITTER
                    ? 1
                    : asked == null ? Math.max(1, Math.min(MOST_UNASKED, share)) : asked.intValue();
        }
    }

    static final class HttpHost {
        @Option(
                names = "--http-host",
                paramLabel = "HOST",
                description = "Where HTTP listens. Beyond loopback needs SCMLINK_TOKEN. Default: 127.0.0.1.")
        String host = Endpoint.LOOPBACK;
    }

    static final class Serving {
        static final double PEER_TIMEOUT_SECONDS = 60;

        @Mixin
        Options.OneScenario scenario;

        @Mixin
        Options.Computing computing;

        @Mixin
        Naming naming;

        @Mixin
        HttpHost http;

        @Option(
                names = "--peer-timeout",
                paramLabel = "TIME",
                converter = Converters.Seconds.class,
                description = "How long a stream waits for a lost node, or for a TCP sink at its end. Default: 60s.")
        double peerTimeoutSeconds = PEER_TIMEOUT_SECONDS;

        NodeSpec.Common toSpec(Settings settings, int threads, int httpPort) {
            return new NodeSpec.Common(
                    settings,
                    computing.kernel,
                    threads,
                    new Endpoint(http.host, httpPort),
                    peerTimeoutSeconds,
                    naming.name);
        }
    }
}

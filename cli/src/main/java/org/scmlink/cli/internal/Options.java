package org.scmlink.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.LocalRunner;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.scenario.Draft;
import org.scmlink.internal.scenario.ScenarioReader;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.receiver.internal.sink.Sinks;
import org.scmlink.transmitter.internal.node.Limits;
import org.scmlink.transmitter.internal.source.Sources;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The groups of options that commands share. */
final class Options {
    static final int FIRST_HTTP_PORT = 9401;

    private Options() {}

    static final class Overrides {
        @Option(
                names = "--set",
                paramLabel = "KEY=VALUE",
                description = "Override a scenario key, such as channel.snr_db=12. Repeatable.")
        List<String> assignments = new ArrayList<>();
    }

    static final class OneScenario {
        @Parameters(
                arity = "0..1",
                paramLabel = "SCENARIO",
                description = "A YAML or JSON file. Default: the built-in scenario.")
        @Nullable
        Path file;

        @Mixin
        Overrides overrides;

        Settings resolve() {
            return (file == null ? ScenarioReader.builtIn() : ScenarioReader.read(file))
                    .set(overrides.assignments)
                    .resolve();
        }
    }

    static final class ManyScenarios {
        @Parameters(paramLabel = "SCENARIO", description = "YAML or JSON files. Default: the built-in scenario.")
        List<Path> files = new ArrayList<>();

        @Mixin
        Overrides overrides;

        Map<String, Draft> load() {
            return Grid.load(files, overrides.assignments);
        }
    }

    static final class GridOptions {
        @Mixin
        ManyScenarios scenarios;

        @Option(
                names = "--vary",
                paramLabel = "KEY=VALUES",
                description = "Vary a key over START:STEP:END or a,b,c. Repeat for a grid.")
        List<String> varied = new ArrayList<>();

        Grid grid() {
            return new Grid(scenarios.load(), varied);
        }
    }

    static final class Computing {
        @Option(
                names = "--kernel",
                paramLabel = "auto|vector|scalar",
                description = "Which signal code to run; all give the same counts. Default: auto.")
        Kernel kernel = Kernel.AUTO;

        LocalRunner onAllCores() {
            return new LocalRunner(Runtime.getRuntime().availableProcessors(), kernel);
        }
    }

    static final class Output {
        @Option(names = "--json", description = "Print results as JSON, one object a line.")
        boolean json;
    }

    static final class Sending {
        @Option(
                names = "--source",
                paramLabel = "SOURCE",
                description = {
                    "prbs:7|9|11|15|20|23|31, random, a path, - for stdin, or HOST:PORT after udp://, tcp://, tcp-listen:// or zmq://. Default: prbs:31."
                })
        String source = Sources.DEFAULT;

        @Option(
                names = "--uses",
                paramLabel = "N",
                converter = Converters.PositiveCount.class,
                description = "Stop after N channel uses.")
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
                description = "Pace the link in real time. Default: as fast as it goes.")
        double rate;

        Map<String, Object> toSpec() {
            return Json.object("source", source, "uses", uses, "seconds", seconds, "rate", rate);
        }
    }

    static final class Recorded {
        @Option(names = "--record", paramLabel = "DIR", description = "Record the samples as SigMF in a new folder.")
        @Nullable
        Path folder;

        Map<String, Object> toSpec() {
            return folder == null ? Map.of() : Map.of("record", folder);
        }
    }

    static final class Receiving {
        @Option(
                names = "--sink",
                paramLabel = "SINK",
                description =
                        "A path, - for stdout, or HOST:PORT after udp://, tcp://, tcp-listen:// or zmq://. Default: none.")
        String sink = Sinks.NONE;

        @Option(names = "--deliver-damaged", description = "Deliver datagrams and messages that fail their CRC.")
        boolean deliverDamaged;

        @Mixin
        Output output;

        Map<String, Object> toSpec() {
            return Json.object("sink", sink, "deliver_damaged", deliverDamaged);
        }

        /** With the payload on standard output, the summary moves to standard error. */
        void print(Map<String, Object> result) {
            if (!result.isEmpty()) {
                String text = output.json ? Json.write(result) : Summary.of(new Fields(result));
                (sink.equals("-") || sink.equals("/dev/stdout")
                                ? (Consumer<String>) Console::log
                                : (Consumer<String>) Console::result)
                        .accept(text);
                Summary.warnings(new Fields(result)).forEach(Console::log);
            }
        }
    }

    static final class Serving {
        @Mixin
        OneScenario scenario;

        @Mixin
        Computing computing;

        @Option(
                names = "--http-host",
                paramLabel = "HOST",
                description = "Where HTTP listens. Beyond loopback needs SCMLINK_TOKEN. Default: 127.0.0.1.")
        String httpHost = Endpoint.LOOPBACK;

        @Option(
                names = "--peer-timeout",
                paramLabel = "TIME",
                converter = Converters.Seconds.class,
                description = "How long a stream waits for a lost node. Default: 60s.")
        double peerTimeoutSeconds = 60;

        /** The start of what {@link NodeFactory} reads. */
        Map<String, Object> toSpec(Settings settings, int httpPort) {
            return Json.object(
                    "scenario",
                    settings.toJson(),
                    "kernel",
                    computing.kernel.name(),
                    "http_host",
                    httpHost,
                    "http_port",
                    httpPort,
                    "peer_timeout",
                    peerTimeoutSeconds);
        }
    }
}

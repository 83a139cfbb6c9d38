package org.scmlink.cli.internal.link;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.Installation;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.Causes;
import org.scmlink.internal.OutputFolder;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.net.Direction;
import org.scmlink.node.internal.net.Prerequisites;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.HttpPort;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.StreamReport;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transmitter.AirLogs;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Run any program behind a radio link.",
        customSynopsis = "scmlink net [SCENARIO] [OPTIONS] [-- COMMAND ...]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink net -- ping -c 5 192.0.2.1",
            "  scmlink net --base 'iperf3 -s' -- sh -c 'iperf3 -c $SCMLINK_BASE -R'",
            "  scmlink net --set channel.snr_db=5 --packet-log packets.csv",
            "",
            "The base is 192.0.2.1 and the device 192.0.2.2. The exit code is that of COMMAND."
        })
public final class NetCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SCENARIO -- COMMAND",
            hideParamSyntax = true,
            description = "The downlink, and what runs on the device. Default: config/net.yaml, and your shell.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--uplink",
            paramLabel = "SCENARIO",
            description = "The uplink. Default: the downlink with the next seed.")
    @Nullable
    Path uplink;

    @Option(
            names = "--base",
            paramLabel = "'COMMAND'",
            description = "A shell command that is started earlier on the base, such as a server.")
    @Nullable
    String base;

    @Option(
            names = "--base-on-host",
            description = "Make the base an interface of this host, whose servers the device then reaches. Needs root.")
    boolean isBaseOnHost;

    @Option(
            names = "--summary",
            paramLabel = "FILE",
            description = "Write the results as JSON, with a line for each direction.")
    @Nullable
    Path summary;

    @Mixin
    Options.Overrides overrides;

    @Mixin
    LinkOptions.Logs logs;

    @Mixin
    LinkOptions.Naming naming;

    @Mixin
    Options.Computing computing;

    @Mixin
    LinkOptions.Threads threads;

    @Mixin
    LinkOptions.HttpHost http;

    @Option(
            names = "--http-port",
            paramLabel = "P",
            converter = Converters.Port.class,
            description =
                    "Serves the page, /metrics and /health; 0 picks a free port. Default: 9401, or a free port if that is taken.")
    @Nullable
    Integer httpPort;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> typed =
                Objects.requireNonNull(spec).commandLine().getParseResult().originalArgs();
        int commandWords = typed.contains("--") ? typed.size() - 1 - typed.indexOf("--") : 0;
        Path scenario = scenario(words.subList(0, words.size() - commandWords));
        Prerequisites.check();
        List<String> command = command(words.subList(words.size() - commandWords, words.size()));
        Map<String, Settings> links = resolve(scenario);
        AirLogs.Order order = new AirLogs.Order(logs.packets, logs.frames, "");
        protect(order);
        List<AirLogs> files = AirLogs.shared(order, List.copyOf(links.keySet()));
        NodeHost host = NodeHost.open(openPort(), Clock.SYSTEM, naming.name);

        try (NetSession session = new NetSession()) {
            session.makeEnds(isBaseOnHost);
            if (base != null) {
                session.startBase(base);
            }
            session.startLinks(links, files, host, computing.kernel, threads::of);
            Console.progress("warming up; the page is at http://"
                    + new Endpoint(http.host, host.http().port()) + "/");
            int exitCode = session.run(command);
            Map<String, StreamReport.Result> results = session.results();
            results.forEach((direction, result) -> Console.log(Summary.ofDirection(direction, result)));
            results.forEach((direction, result) ->
                    Summary.lateness(result).ifPresent(warning -> Console.log(NetSession.about(direction, warning))));
            writeSummary(results);
            return session.failure().map(Console::fail).orElse(exitCode);
        }
    }

    private static Path scenario(List<String> named) {
        if (named.size() > 1
                || (named.size() == 1
                        && !Files.exists(Path.of(named.get(0)))
                        && Prerequisites.isProgram(named.get(0)))) {
            throw new InputException("net takes one scenario, and its command after two dashes, as in scmlink net -- "
                    + String.join(" ", named.subList(Files.exists(Path.of(named.get(0))) ? 1 : 0, named.size())));
        }
        return named.isEmpty() ? Installation.home().resolve("config/net.yaml") : Path.of(named.get(0));
    }

    private static List<String> command(List<String> given) {
        String shell = System.getenv().getOrDefault("SHELL", "");
        List<String> command = given.isEmpty() ? List.of(shell.isEmpty() ? "/bin/sh" : shell) : given;
        String program = command.get(0);
        if (!Prerequisites.isProgram(program)) {
            throw new InputException("cannot run " + program + ": "
                    + (program.contains(" ")
                            ? "there is no such command; give its arguments as separate words, or after sh -c"
                            : program.contains("/") && Files.exists(Path.of(program))
                                    ? "it is not an executable file; try chmod +x"
                                    : "there is no such command; install it, or give its path"));
        }
        return command;
    }

    /** The scenario of each direction, the downlink first. */
    private Map<String, Settings> resolve(Path scenario) {
        overrides.loadPlugins();
        Draft draft = ScenarioReader.read(scenario).set(overrides.assignments);
        Settings down = timed(draft, scenario);
        long seed = down.channel().seed();
        Settings up = uplink == null
                ? draft.set(List.of("seed=" + (seed + 1))).resolve()
                : timed(ScenarioReader.read(uplink).set(overrides.assignments), uplink);
        overrides.checkPlugins(() -> Stream.of(down, up));
        Stream.of(down, up)
                .flatMap(link -> Stream.concat(Receivers.checkPlugin(link).stream(), Caveats.of(link).stream()))
                .distinct()
                .forEach(Console::log);
        if (up.channel().seed() == seed) {
            Console.log(
                    "note: both directions have the seed " + seed + ", so they fade alike; give the uplink another");
        }
        Map<String, Settings> links = new LinkedHashMap<>();
        links.put(Direction.DOWN, down);
        links.put(Direction.UP, up);
        return links;
    }

    private static Settings timed(Draft draft, Path file) {
        Settings settings = draft.resolve();
        if (Double.isNaN(settings.airRate())) {
            throw new InputException("net keeps the radio's time, so " + file + " needs " + Waveforms.SAMPLE_RATE
                    + "; add it, as in --set " + Waveforms.SAMPLE_RATE + "=1e6");
        }
        return settings;
    }

    private void protect(AirLogs.Order order) {
        LinkOptions.Logs.protect(
                Stream.concat(order.paths().stream(), Stream.ofNullable(summary).map(Path::toString))
                        .toList(),
                Stream.empty());
        try {
            if (summary != null) {
                OutputFolder.checkWritable(summary);
            }
        } catch (IOException e) {
            throw new InputException(cannotWriteSummary(e));
        }
    }

    private HttpPort openPort() {
        IntFunction<HttpPort> open =
                port -> new HttpPort(new Endpoint(http.host, port), Token.fromEnvironment(), "the");
        try {
            return open.apply(Objects.requireNonNullElse(httpPort, LinkOptions.FIRST_HTTP_PORT));
        } catch (InputException taken) {
            if (httpPort != null) {
                throw taken;
            }
            HttpPort free = open.apply(0);
            Console.log("note: port " + LinkOptions.FIRST_HTTP_PORT + " is taken, so scmlink set needs --http-port "
                    + free.port() + " for this link");
            return free;
        }
    }

    record Line(String direction, @JsonUnwrapped StreamReport.Result result) {}

    private void writeSummary(Map<String, StreamReport.Result> results) throws IOException {
        try {
            if (summary != null && !results.isEmpty()) {
                Files.write(
                        summary,
                        results.entrySet().stream()
                                .map(entry -> Json.write(new Line(entry.getKey(), entry.getValue())))
                                .toList());
            }
        } catch (IOException e) {
            throw new IOException(cannotWriteSummary(e), e);
        }
    }

    private String cannotWriteSummary(IOException cause) {
        return "cannot write the summary " + summary + ": " + Causes.reason(cause);
    }
}

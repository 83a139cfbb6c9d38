package org.scmlink.cli.internal.link;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ForeignStream;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.console.Summary;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.fade.FadeNode;
import org.scmlink.node.internal.fade.FadePlan;
import org.scmlink.node.internal.iq.IqInput;
import org.scmlink.node.internal.iq.IqOutput;
import org.scmlink.node.internal.iq.SampleFormat;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.Token;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Put the channel between other programs' IQ samples.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink fade config/fade.yaml --input in.cf32 --output out.cf32",
            "  scmlink fade --input in.sigmf-meta --output out.sigmf-meta --set channel.snr_db=10",
            "  scmlink fade config/fade.yaml --input zmq-req://127.0.0.1:2000 --output zmq-rep://127.0.0.1:2100"
        })
public final class FadeCommand implements Callable<Integer> {

    private static final String CLEAN_WIRE = "channel: {fading: identity, snr_db: inf}";

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description =
                    "A YAML or JSON file, of which the seed, channel, schedule and sample rate count. Default: a clean wire.")
    @Nullable
    Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override one of those keys. Repeatable.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--input",
            required = true,
            paramLabel = "X",
            description =
                    "One for each transmit antenna: a path of raw samples, SigMF, WAV, .npy or .mat, - for stdin, or HOST:PORT after udp://, tcp://, tcp-listen://, zmq://, zmq-sub:// or zmq-req://.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--output",
            required = true,
            paramLabel = "Y",
            description =
                    "One for each receive antenna: a path, NAME.sigmf-meta, NAME.wav, NAME.npy, NAME.mat, - for stdout, or HOST:PORT after udp://, tcp://, tcp-listen://, zmq://, zmq-pub:// or zmq-rep://.")
    List<String> outputs = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "cf32|ci16|ci8|cu8",
            description = "The sample type of raw inputs, also by names such as cs16, sc8 or fc32. Default: cf32.")
    @Nullable
    String format;

    @Option(
            names = "--input-power",
            paramLabel = "P|auto",
            description =
                    "The power of all inputs together, to which the SNR refers; auto follows the samples that are not silent. Default: 1.")
    @Nullable
    String inputPower;

    @Option(
            names = "--output-format",
            paramLabel = "cf32|ci16|ci8|cu8",
            description =
                    "The sample type of the outputs. Integers are scaled as inputs are, rounded and clipped. Default: cf32.")
    String outputFormat = "cf32";

    @Option(names = "--samples", paramLabel = "N", description = "Stop after N samples of each antenna.")
    long samples = Long.MAX_VALUE;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Converters.Seconds.class,
            description = "Stop after a time such as 30s. Default: when the inputs end, which sockets never do.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--realtime", description = "Pace the samples at the sample rate.")
    boolean realtime;

    @Option(
            names = "--http-port",
            paramLabel = "P",
            converter = Converters.Port.class,
            description =
                    "Serves the page, /metrics, /health and /scenario; 0 picks a free port. Default: 9401 if it is free.")
    @Nullable
    Integer httpPort;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "Where HTTP listens. Beyond loopback needs SCMLINK_TOKEN. Default: 127.0.0.1.")
    String httpHost = Endpoint.LOOPBACK;

    @Mixin
    Options.Computing computing;

    @Mixin
    LinkOptions.Threads threads;

    @Mixin
    Options.Output output;

    @Override
    public Integer call() throws InterruptedException {
        FadePlan plan = plan();
        Draft draft = file == null ? ScenarioReader.parse(CLEAN_WIRE, "the clean wire") : ScenarioReader.read(file);
        Caveats.passedOver(
                        Timing.KEYS.stream().filter(draft.set(assignments)::has).toList(),
                        "fade has no queue and no packets")
                .ifPresent(Console::log);
        Setup settings = plan.resolve(draft, assignments);
        if (inputPower != null && settings.values().containsKey(ForeignStream.INPUT_POWER)) {
            throw new InputException(
                    "--input-power and " + ForeignStream.INPUT_POWER + " say the same thing; keep one");
        }
        plan.protect(ScenarioReader.filesRead());
        Caveats.of(settings).forEach(Console::log);
        FadeNode node = new FadeNode(
                NodeOptions.of(
                        settings,
                        computing.kernel,
                        threads.of(Role.CHANNEL),
                        NodeHost.open(
                                new Endpoint(httpHost, httpPort == null ? usualPort() : httpPort),
                                Role.CHANNEL,
                                Clock.SYSTEM),
                        LinkOptions.Serving.PEER_TIMEOUT_SECONDS,
                        Console::log),
                plan);
        Signals.drainThenQuit(List.of("INT", "TERM"), node::drain, () -> node.abort(Outcome.failed("interrupted")));
        node.start();
        Console.log("fade  http://" + new Endpoint(httpHost, node.httpPort()) + "/  (page, and /metrics)");
        Outcome outcome = node.await(() -> Console.status(() -> "%,d samples  %s M samples/s"
                .formatted(
                        node.status().samples(), Console.decimals(node.status().samplesPerSecond() / 1e6, 2))));
        FadeNode.Result result = node.result(outcome);
        Consumer<String> out =
                Collections.disjoint(outputs, LinkOptions.STANDARD_OUTPUT) ? Console::result : Console::log;
        out.accept(output.json ? Json.write(result) : Summary.of(result));
        if (result.samplesClipped() != null && result.samplesClipped() > 0) {
            Console.log("warning: %,d samples were clipped to fit %s; lower the input, or channel.gain_db"
                    .formatted(result.samplesClipped(), outputFormat));
        }
        return Console.fail(outcome);
    }

    private FadePlan plan() {
        double power = inputPower == null
                ? 1
                : inputPower.equalsIgnoreCase("auto")
                        ? Double.NaN
                        : Numbers.decimal(inputPower)
                                .map(BigDecimal::doubleValue)
                                .filter(given -> given >= ForeignStream.INPUT_POWER.least()
                                        && given <= ForeignStream.INPUT_POWER.most())
                                .orElseThrow(() -> new InputException(
                                        "--input-power must be a power from 1e-20 to 1e20, not in decibels, or auto"));
        SampleFormat written = SampleFormat.named(outputFormat);
        if (!written.sigmfName().matches("cf32_le|ci16_le|c[iu]8")) {
            throw new InputException("--output-format must be cf32, ci16, ci8 or cu8, not " + outputFormat);
        }
        SampleFormat raw = format == null ? SampleFormat.CF32 : SampleFormat.named(format);
        List<IqInput> opened = inputs.stream()
                .flatMap(name -> IqInput.named(name, raw).stream())
                .toList();
        if (format != null && opened.stream().noneMatch(IqInput::isRaw)) {
            throw new InputException(
                    "--format has no effect on SigMF, WAV, NumPy or MAT files, which name their own sample type");
        }
        for (IqInput input : opened) {
            if (format == null && input.isRaw() && suggestsOther(input.toString(), SampleFormat.CF32)) {
                throw new InputException(
                        input + " is named like samples of another type, but the default is cf32; give --format");
            }
        }
        outputs.stream()
                .filter(name -> suggestsOther(name, written))
                .forEach(name -> Console.log("warning: " + name + " will hold "
                        + written.sigmfName().replace("_le", "") + ", whatever its name; see --output-format"));
        return new FadePlan(
                opened,
                outputs.stream().map(name -> new IqOutput(name, written)).toList(),
                samples,
                seconds,
                realtime,
                power);
    }

    private static boolean suggestsOther(String name, SampleFormat held) {
        return !SampleFormat.ofSuffix(name).orElse(held).equals(held);
    }

    /** The port that {@code scmlink set} tries, unless another program has it. */
    private int usualPort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new Endpoint(httpHost, LinkOptions.FIRST_HTTP_PORT).bindable(Token.fromEnvironment()));
            return LinkOptions.FIRST_HTTP_PORT;
        } catch (IOException taken) {
            return 0;
        }
    }
}

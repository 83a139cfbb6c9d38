package org.scmlink.cli.internal.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.options.Options;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.reception.Replay;
import org.scmlink.node.internal.recording.Recording;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transport.FileIdentity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Run a receiver over a recording.",
        footerHeading = "%nExample:%n",
        footer = {"  scmlink run --uses 1e5 --record take", "  scmlink replay take --set receiver.detector=suboptimal"})
public final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder written by --record, or the link.sigmf-collection in it.")
    Path recording = Path.of("");

    @Mixin
    Options.Overrides overrides;

    @Mixin
    Options.Computing computing;

    @Mixin
    LinkOptions.Receiving receiving;

    @Override
    public Integer call() throws IOException {
        Path folder = Recording.folderOf(recording);
        overrides.loadPlugins();
        String sink = FileIdentity.of(Path.of(receiving.sink));
        if (!sink.isEmpty() && Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                if (files.map(FileIdentity::of).anyMatch(sink::equals)) {
                    throw new InputException(
                            "the sink " + receiving.sink + " is a file in the recording, which is never overwritten");
                }
            }
        }
        Delivery delivery = new Delivery(
                receiving.toOrder(),
                Token.fromEnvironment(),
                Duration.ofSeconds((long) LinkOptions.Serving.PEER_TIMEOUT_SECONDS),
                Console::log);
        Replay replay = Replay.of(folder, overrides.assignments, computing.kernel, delivery);
        Settings settings = replay.report().scenario();
        overrides.checkPlugins(() -> Stream.of(settings));
        Receivers.checkPlugin(settings).ifPresent(Console::log);
        Caveats.of(settings).forEach(Console::log);
        replay.warning().ifPresent(Console::log);
        receiving.print(replay.report());
        return Console.fail(replay.shortfall().isEmpty() ? Outcome.DONE : Outcome.failed(replay.shortfall()));
    }
}

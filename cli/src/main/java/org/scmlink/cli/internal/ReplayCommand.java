package org.scmlink.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.scmlink.InputException;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.node.Token;
import org.scmlink.receiver.internal.sink.Delivery;
import org.scmlink.receiver.internal.stream.Replay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Run a receiver over a recording.",
        footerHeading = "%nExample:%n",
        footer = {"  scmlink run --uses 1e5 --record take", "  scmlink replay take --set receiver.detector=suboptimal"})
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder written by --record.")
    Path folder = Path.of("");

    @Mixin
    Options.Overrides overrides;

    @Mixin
    Options.Computing computing;

    @Mixin
    Options.Receiving receiving;

    @Override
    public Integer call() throws IOException {
        Path sink = Path.of(receiving.sink).toAbsolutePath();
        if (Files.isRegularFile(sink)
                && Files.isDirectory(folder)
                && sink.toRealPath().startsWith(folder.toRealPath())) {
            throw new InputException(
                    "the sink " + receiving.sink + " is a file in the recording, which is never overwritten");
        }
        Delivery delivery =
                new Delivery(receiving.sink, receiving.deliverDamaged, Token.fromEnvironment(), Console::log);
        Replay replay = Replay.of(folder, overrides.assignments, computing.kernel, delivery);
        receiving.print(replay.result());
        return Console.fail(replay.shortfall().isEmpty() ? Outcome.DONE : Outcome.failed(replay.shortfall()));
    }
}

package org.scmlink.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.plugin.ExternalLine;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.link.internal.precoding.Precoding;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The groups of options that commands share. */
public final class Options {
    private Options() {}

    /** What changes a scenario, or adds to what it may name. */
    public static final class Overrides {
        private static final double TIMEOUT_SECONDS = 30;

        @Option(
                names = "--set",
                paramLabel = "KEY=VALUE",
                description = "Override a scenario key, such as channel.snr_db=12. Repeatable.")
        public List<String> assignments = new ArrayList<>();

        @Option(
                names = "--plugin",
                paramLabel = "JAR",
                description = "Add the detectors that a jar provides. Repeatable.")
        List<Path> plugins = new ArrayList<>();

        @Option(
                names = "--detector-address",
                paramLabel = "unix:PATH|HOST:PORT",
                description = "Where the process of receiver.detector=external listens.")
        @Nullable
        String detectorAddress;

        @Option(
                names = "--detector-timeout",
                paramLabel = "TIME",
                converter = Converters.Seconds.class,
                description = "How long that process may take for a batch. Default: 30s.")
        @Nullable
        Double detectorTimeout;

        @Option(
                names = "--precoder-address",
                paramLabel = "unix:PATH|HOST:PORT",
                description = "Where the process of link.precoding=external listens.")
        @Nullable
        String precoderAddress;

        @Option(
                names = "--precoder-timeout",
                paramLabel = "TIME",
                converter = Converters.Seconds.class,
                description = "How long that process may take for a batch. Default: 30s.")
        @Nullable
        Double precoderTimeout;

        public UserParts userParts() {
            return new UserParts(
                    plugins.stream().map(Path::toString).toList(),
                    Stream.concat(
                                    listener(ExternalLine.Peer.DETECTOR, detectorAddress, detectorTimeout),
                                    listener(ExternalLine.Peer.PRECODER, precoderAddress, precoderTimeout))
                            .toList());
        }

        private static Stream<UserParts.Listener> listener(
                ExternalLine.Peer peer, @Nullable String address, @Nullable Double timeout) {
            if (timeout != null && address == null) {
                throw new InputException(peer.option("timeout") + " has no effect without " + peer.option("address"));
            }
            return Stream.ofNullable(address)
                    .map(given ->
                            new UserParts.Listener(peer, given, Objects.requireNonNullElse(timeout, TIMEOUT_SECONDS)));
        }

        /** Call it once, before any scenario is resolved. */
        public void loadPlugins() {
            userParts().load();
        }

        /** Warns of jars or an address that no scenario has a use for. */
        public void checkPlugins(Supplier<Stream<Settings>> scenarios) {
            if (precoderAddress != null
                    && scenarios
                            .get()
                            .noneMatch(settings -> settings.precoding().isExternal())) {
                Console.log("warning: --precoder-address has no effect until " + Precoding.KIND + " is "
                        + Plugins.EXTERNAL);
            }
            Set<String> used = plugins.isEmpty() && detectorAddress == null
                    ? Set.of()
                    : scenarios
                            .get()
                            .filter(settings -> settings.receiver().isPlugin())
                            .map(settings -> settings.receiver().name())
                            .collect(Collectors.toSet());
            if (detectorAddress != null && !used.contains(Plugins.EXTERNAL)) {
                Console.log("warning: --detector-address has no effect until receiver.detector is " + Plugins.EXTERNAL);
            }
            if (!plugins.isEmpty() && used.stream().allMatch(Plugins.EXTERNAL::equals)) {
                Console.log("warning: --plugin has no effect until receiver.detector names one of its detectors: "
                        + String.join(", ", Plugins.names()));
            }
        }
    }

    /** One scenario file, with overrides. */
    public static final class OneScenario {
        @Parameters(
                arity = "0..1",
                paramLabel = "SCENARIO",
                description = "A YAML or JSON file. Default: the built-in scenario.")
        @Nullable
        Path file;

        @Mixin
        public Overrides overrides;

        public Draft draft() {
            overrides.loadPlugins();
            return (file == null ? ScenarioReader.builtIn() : ScenarioReader.read(file)).set(overrides.assignments);
        }

        /** Also prints what a reader must know of the scenario. */
        public Settings resolve() {
            Settings settings = draft().resolve();
            overrides.checkPlugins(() -> Stream.of(settings));
            Receivers.checkPlugin(settings).ifPresent(Console::log);
            Caveats.of(settings).forEach(Console::log);
            return settings;
        }

        /** For a node that runs no detector: it takes the name of a plug-in on trust, as the receiver checks it. */
        public Settings resolveWithoutDetector() {
            return draft().trustingPlugins().resolve();
        }
    }

    /** Several scenario files, with overrides for all. */
    public static final class ManyScenarios {
        @Parameters(paramLabel = "SCENARIO", description = "YAML or JSON files. Default: the built-in scenario.")
        List<Path> files = new ArrayList<>();

        @Mixin
        Overrides overrides;

        public Map<String, Draft> load() {
            overrides.loadPlugins();
            return Grid.load(files, overrides.assignments);
        }
    }

    /** Scenarios, and the keys to vary in them. */
    public static final class GridOptions {
        @Mixin
        ManyScenarios scenarios;

        @Option(
                names = "--vary",
                paramLabel = "KEY=VALUES",
                description =
                        "Vary a key over START:STEP:END or a,b,c, which may be [lists] or matrices. Repeat for a grid.")
        List<String> varied = new ArrayList<>();

        /** Also prints what a reader must know of the grid. */
        public Grid grid(boolean showsSnr) {
            Grid grid = new Grid(scenarios.load(), varied, showsSnr);
            scenarios.overrides.checkPlugins(() -> grid.points().map(Point::settings));
            if (!Plugins.jars().isEmpty()) {
                grid.points()
                        .flatMap(point -> Receivers.checkPlugin(point.settings()).stream())
                        .distinct()
                        .toList()
                        .forEach(Console::log);
            }
            grid.notices().forEach(Console::log);
            return grid;
        }
    }

    /** The choice of kernels. */
    public static final class Computing {
        @Option(
                names = "--kernel",
                paramLabel = "auto|vector|scalar",
                description = "Which signal code to run; all give the same counts. Default: auto.")
        public Kernel kernel = Kernel.AUTO;

        public LocalRunner onAllCores() {
            return new LocalRunner(Runtime.getRuntime().availableProcessors(), kernel);
        }
    }

    /** The form of results. */
    public static final class Output {
        @Option(names = "--json", description = "Print results as JSON, one object a line.")
        public boolean json;
    }
}

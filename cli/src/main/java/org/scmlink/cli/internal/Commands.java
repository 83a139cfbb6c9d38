package org.scmlink.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.link.NodeCommands;
import org.scmlink.cli.internal.link.ReplayCommand;
import org.scmlink.cli.internal.link.RunCommand;
import org.scmlink.cli.internal.link.SetCommand;
import org.scmlink.cli.internal.study.AnalyzeCommand;
import org.scmlink.cli.internal.study.CodebookCommand;
import org.scmlink.cli.internal.study.PlotCommand;
import org.scmlink.cli.internal.study.ReproduceCommand;
import org.scmlink.cli.internal.study.ScenarioCommand;
import org.scmlink.cli.internal.study.SweepCommand;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command tree, and the one place where a failure becomes a message and an exit code. */
@Command(
        name = "scmlink",
        description = "A streaming link emulator for Spatial Coded Modulation.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink run --duration 3s",
            "  scmlink sweep --vary channel.snr_db=0:4:24",
            "  scmlink run --help",
            "",
            "Exit codes: 0 done, 1 failed or incomplete, 2 bad usage, scenario or input."
        })
public final class Commands {
    private static final Map<String, Supplier<Object>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("run", RunCommand::new);
        ALL.put("transmitter", NodeCommands.Transmitter::new);
        ALL.put("channel", NodeCommands.Channel::new);
        ALL.put("receiver", NodeCommands.Receiver::new);
        ALL.put("set", SetCommand::new);
        ALL.put("replay", ReplayCommand::new);
        ALL.put("sweep", SweepCommand::new);
        ALL.put("analyze", AnalyzeCommand::new);
        ALL.put("plot", PlotCommand::new);
        ALL.put("reproduce", ReproduceCommand::new);
        ALL.put("codebook", CodebookCommand::new);
        ALL.put("scenario", ScenarioCommand::new);
        ALL.put("completion", CompletionCommand::new);
    }

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Commands() {}

    public static int execute(String... arguments) {
        // Results are for scripts too, so numbers never take a local form.
        Locale.setDefault(Locale.ROOT);
        System.setProperty("picocli.converters.excludes", "java\\.sql.*,java\\.time.*");
        try {
            // Building every command's model would cost a run a tenth of a second.
            boolean isKnown = arguments.length > 0 && ALL.containsKey(arguments[0]);
            int exitCode = tree(isKnown ? Set.of(arguments[0]) : ALL.keySet()).execute(arguments);
            return exitCode == 0 && System.out.checkError()
                    ? Console.fail(Outcome.failed("cannot write the results to standard output"))
                    : exitCode;
        } catch (OutOfMemoryError exhausted) {
            return Console.fail(Outcome.of(exhausted));
        }
    }

    static CommandLine tree() {
        return tree(ALL.keySet());
    }

    private static CommandLine tree(Set<String> names) {
        CommandLine root = new CommandLine(new Commands());
        root.getCommandSpec().version("scmlink " + Version.NUMBER);
        names.forEach(name ->
                root.addSubcommand(name, Objects.requireNonNull(ALL.get(name)).get()));
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((problem, unused) -> misuse(problem))
                .setExecutionExceptionHandler((failure, command, parsed) -> Console.fail(Outcome.of(failure)));
    }

    private static int misuse(CommandLine.ParameterException problem) {
        List<String> near = problem instanceof CommandLine.UnmatchedArgumentException unmatched
                ? unmatched.getSuggestions()
                : List.of();
        String hint = near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?";
        Set<String> commands = problem.getCommandLine().getSubcommands().keySet();
        if (hint.isEmpty() && !commands.isEmpty()) {
            hint = "; the commands are " + String.join(", ", commands);
        }
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        return Console.fail(
                new Outcome(Outcome.BAD_INPUT, problem.getMessage() + hint + " (see " + command + " --help)", false));
    }
}

package org.scmlink.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.scmlink.analysis.internal.figure.Figure;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.cli.internal.link.FadeCommand;
import org.scmlink.cli.internal.link.NetCommand;
import org.scmlink.cli.internal.link.NodeCommands;
import org.scmlink.cli.internal.link.ReplayCommand;
import org.scmlink.cli.internal.link.RunCommand;
import org.scmlink.cli.internal.link.SetCommand;
import org.scmlink.cli.internal.options.Converters;
import org.scmlink.cli.internal.study.AnalyzeCommand;
import org.scmlink.cli.internal.study.CodebookCommand;
import org.scmlink.cli.internal.study.ExportCommand;
import org.scmlink.cli.internal.study.PlotCommand;
import org.scmlink.cli.internal.study.ReproduceCommand;
import org.scmlink.cli.internal.study.ScenarioCommand;
import org.scmlink.cli.internal.study.SweepCommand;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.result.Version;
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
            "  scmlink net -- ping -c 5 192.0.2.1",
            "  scmlink run --duration 3s",
            "  scmlink sweep --vary channel.snr_db=0:4:24",
            "  scmlink run --help",
            "",
            "Exit codes: 0 done, 1 failed or incomplete, 2 bad usage, scenario or input."
        })
public final class Commands {
    private static final List<Entry> ALL = Stream.of(
                    job(
                            "Run a link, or a channel between your own radios",
                            Map.entry("net", NetCommand::new),
                            Map.entry("run", RunCommand::new),
                            Map.entry("fade", FadeCommand::new),
                            Map.entry("set", SetCommand::new),
                            Map.entry("replay", ReplayCommand::new)),
                    job(
                            "Measure and compare",
                            Map.entry("sweep", SweepCommand::new),
                            Map.entry("analyze", AnalyzeCommand::new),
                            Map.entry("export", ExportCommand::new),
                            Map.entry("plot", PlotCommand::new),
                            Map.entry("reproduce", ReproduceCommand::new)),
                    job(
                            "Prepare",
                            Map.entry("scenario", ScenarioCommand::new),
                            Map.entry("codebook", CodebookCommand::new),
                            Map.entry("completion", CompletionCommand::new)),
                    job(
                            "Spread a link over several machines",
                            Map.entry("transmitter", NodeCommands.Transmitter::new),
                            Map.entry("channel", NodeCommands.Channel::new),
                            Map.entry("receiver", NodeCommands.Receiver::new)))
            .flatMap(List::stream)
            .toList();

    private record Entry(String job, String name, Supplier<Object> factory) {}

    @SafeVarargs
    private static List<Entry> job(String job, Map.Entry<String, Supplier<Object>>... commands) {
        List<Entry> entries = new ArrayList<>();
        for (Map.Entry<String, Supplier<Object>> command : commands) {
            entries.add(new Entry(job, command.getKey(), command.getValue()));
        }
        return entries;
    }

    private static String byJob(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        String job = "";
        for (Entry entry : ALL) {
            CommandLine.Help command = help.subcommands().get(entry.name);
            if (command != null) {
                text.append(entry.job.equals(job) ? "" : "\n" + entry.job + ":\n")
                        .append("  %-12s %s%n"
                                .formatted(
                                        entry.name,
                                        command.commandSpec().usageMessage().description()[0]));
                job = entry.job;
            }
        }
        return text.toString();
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
        Console.useRealStandardError();
        System.setProperty("picocli.converters.excludes", "java\\.sql.*,java\\.time.*");
        try {
            // Building every command's model would cost a run a tenth of a second.
            List<Entry> named = ALL.stream()
                    .filter(entry -> arguments.length > 0 && entry.name.equals(arguments[0]))
                    .toList();
            int exitCode = tree(named.isEmpty() ? ALL : named).execute(arguments);
            return exitCode == 0 && System.out.checkError()
                    ? Console.fail(Outcome.failed("cannot write the results to standard output"))
                    : exitCode;
        } catch (OutOfMemoryError exhausted) {
            return Console.fail(Outcome.of(exhausted));
        }
    }

    static CommandLine tree() {
        return tree(ALL);
    }

    private static CommandLine tree(List<Entry> entries) {
        CommandLine root = new CommandLine(new Commands());
        root.getCommandSpec().version("scmlink " + Version.NUMBER);
        entries.forEach(entry -> root.addSubcommand(entry.name, entry.factory.get()));
        root.getCommandSpec()
                .usageMessage()
                .commandListHeading("")
                .sectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::byJob);
        // One object: JDK 17 crashes while it archives a class that names the same method twice as a converter.
        CommandLine.ITypeConverter<Long> count = Converters::count;
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Long.class, count)
                .registerConverter(long.class, count)
                .registerConverter(Figure.Range.class, Converters::range)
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
        if (problem instanceof CommandLine.UnmatchedArgumentException
                && problem.getCommandLine().getCommandName().equals("net")) {
            hint += (hint.isEmpty() ? "; a" : " A") + " command to run goes after two dashes, --";
        }
        if (hint.isEmpty() && !commands.isEmpty()) {
            hint = "; the commands are " + String.join(", ", commands);
        }
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        return Console.fail(
                new Outcome(Outcome.BAD_INPUT, problem.getMessage() + hint + " (see " + command + " --help)", false));
    }
}

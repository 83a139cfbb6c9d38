package org.scmlink.cli.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.figure.Figure;
import org.scmlink.analysis.internal.figure.LogPlot;
import org.scmlink.analysis.internal.figure.Plot;
import org.scmlink.cli.internal.console.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Draw one figure from stored results or from logs, with no new simulation.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scmlink plot curves --out ber.pdf --title 'SCM in Rician fading'",
            "  scmlink plot coded uncoded --x ebn0_db --y bler --y-range 1e-4:1 --out bler.png",
            "  scmlink plot frames.csv packets.csv --out drive.png"
        })
public final class PlotCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR|LOG",
            description = "Folders that sweep or analyze wrote with --out, or packet logs and frame logs.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The figure: .svg, .png, or .pdf at a journal's column width.")
    Path file = Path.of("");

    @Option(
            names = "--x",
            paramLabel = "FIELD",
            description = "A result field or varied key, such as ebn0_db. Default: what the curves were varied along.")
    @Nullable
    String x;

    @Option(
            names = "--y",
            paramLabel = "FIELD",
            description =
                    "A result field, such as bler, ser, goodput or capacity. Default: ber, or goodput with feedback. For logs, one panel: snr, mode, throughput, delay, loss or distribution.")
    @Nullable
    String y;

    @Option(names = "--title", paramLabel = "TEXT", description = "A title above the plot.")
    String title = "";

    @Option(
            names = "--label",
            paramLabel = "TEXT",
            description = "The legend's text; give one for each curve, in the order of the legend.")
    List<String> labels = new ArrayList<>();

    @Option(
            names = "--order",
            paramLabel = "N",
            split = ",",
            description = "The curves to draw and their order, by their places in the legend without it, as in 3,1,2.")
    List<Integer> order = new ArrayList<>();

    @Option(names = "--x-range", paramLabel = "FROM:TO", description = "The ends of the x axis.")
    Figure.@Nullable Range xRange;

    @Option(names = "--y-range", paramLabel = "FROM:TO", description = "The ends of the y axis, such as 1e-10:1.")
    Figure.@Nullable Range yRange;

    @Option(names = "--no-theory", description = "Leave out the bounds and approximations beside each curve.")
    boolean noTheory;

    @Option(names = "--no-caption", description = "Leave out the caption, for a paper that sets its own.")
    boolean noCaption;

    @Override
    public Integer call() throws IOException {
        Figure.Format.of(file);
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("")) || Files.isDirectory(file)) {
            throw new InputException("cannot write " + file + ": "
                    + (Files.isDirectory(file) ? "it is a folder" : "its folder does not exist"));
        }
        Plot.Request request = new Plot.Request(x, y, title, labels, order, xRange, yRange, !noTheory);
        if (folders.stream().allMatch(LogPlot::isLog)) {
            LogPlot.of(folders, request).save(file, Console::log);
        } else {
            Figure figure = Plot.of(folders, request, Console::log);
            (noCaption ? figure.withoutCaption() : figure).save(file, Console::log);
        }
        Console.log("wrote " + file);
        return 0;
    }
}

package org.scmlink.cli.internal.study;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.store.TargetFolder;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.analysis.internal.sweep.TargetSearch;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.scenario.Settings;

/** Searches each curve of a grid for the SNR that meets a target, and prints a row for each. */
final class TargetTable {
    private TargetTable() {}

    static void run(Grid grid, Target target, ChunkRunner runner, @Nullable TargetFolder folder, boolean json)
            throws IOException, InterruptedException {
        Table<Target.Result> table = new Table<Target.Result>(grid, json)
                .add("required_snr_db", 0, row -> Console.decimals(row.requiredSnrDb(), 2))
                .add("low", 6, row -> Console.decimals(row.requiredSnrDbLow(), 2))
                .add("high", 6, row -> Console.decimals(row.requiredSnrDbHigh(), 2))
                .add("ebn0_db", 0, row -> Console.decimals(row.requiredEbn0Db(), 2))
                .add("gain_db", 0, row -> Console.decimals(row.gainDb(), 2))
                .add("bits_per_use", 0, row -> Numbers.brief(row.bitsPerUse().doubleValue()))
                .add("method", 11, row -> row.method() + (row.reason() == null ? "" : "  " + row.reason()));
        if (!json) {
            Console.result(
                    "# The SNR for a " + (target.ofWords() ? "BLER" : "BER") + " of " + Numbers.brief(target.ratio()));
        }
        Target.Answer first = null;
        for (Point point : grid.points().toList()) {
            Settings settings = point.settings();
            Target.Answer answer =
                    folder == null ? null : folder.restore(target, settings).orElse(null);
            if (answer == null) {
                answer = new TargetSearch(
                                folder == null
                                        ? target
                                        : folder.methodOf(settings)
                                                .map(target::orBy)
                                                .orElse(target),
                                settings,
                                runner,
                                snrDb -> Console.status(() -> "curve %d of %d, measuring at %.2f dB"
                                        .formatted(point.index() + 1, grid.size(), snrDb)))
                        .run();
            }
            if (folder != null) {
                folder.save(point, target, settings, answer);
            }
            first = Objects.requireNonNullElse(first, answer);
            Target.Result result = target.result(settings, answer, first);
            table.print(point, settings, result, result);
            answer.warnings().forEach(Console::log);
        }
    }
}

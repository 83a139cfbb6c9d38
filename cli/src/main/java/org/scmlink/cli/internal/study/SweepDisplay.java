package org.scmlink.cli.internal.study;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.Settings;

/** Shows a sweep's progress, its rows, and what a reader must know of them. */
final class SweepDisplay implements Sweep.Listener {
    private final Grid grid;
    private final Table<LinkResult> counted;
    private final Table<Measurement.Weighted> weighted;
    private final StopRule rule;
    private final boolean isStored;
    private final Set<String> noted = new HashSet<>();

    SweepDisplay(Grid grid, StopRule rule, boolean json, boolean isStored) {
        this.isStored = isStored;
        this.grid = grid;
        this.rule = rule;
        counted = new Table<LinkResult>(grid, json)
                .addRatio("ber", row -> row.detection().ber())
                .addRatio("ber_low", row -> row.detection().berLow())
                .addRatio("ber_high", row -> row.detection().berHigh())
                .add("bit_errors", 10, row -> row.detection().bitErrors())
                .add("uses", 12, row -> row.detection().uses());
        if (grid.hasFec()) {
            counted.addRatio(
                    "decoded_ber",
                    row -> row.decoding() == null ? Double.NaN : row.decoding().decodedBer());
        }
        if (grid.hasEstimatedCsi()) {
            counted.addRatio("csi_mse", row -> Objects.requireNonNullElse(row.csiMse(), Double.NaN));
        }
        counted.addRatio("ser", LinkResult::ser);
        if (grid.hasFec()) {
            counted.addRatio(
                    "bler",
                    row -> row.decoding() == null ? Double.NaN : row.decoding().bler());
        }
        if (grid.hasFec()
                && grid.points()
                        .anyMatch(point -> point.settings().layout().code().fixedWordBits() > 0)) {
            counted.add(
                    "iterations",
                    0,
                    row -> row.decoding() == null
                            ? "-"
                            : Console.decimals(
                                    Objects.requireNonNullElse(row.decoding().meanIterations(), Double.NaN), 1));
        }
        counted.add("bits_per_use", 0, row -> Numbers.brief(row.bitsPerUse().doubleValue()));
        if (grid.hasFec()
                && grid.points().anyMatch(point -> point.settings().feedback().isOn())) {
            counted.add(
                    "goodput",
                    0,
                    row -> row.blocks() == null
                            ? "-"
                            : Console.decimals(row.blocks().goodputBitsPerUse(), 3));
            counted.add(
                    "transmissions",
                    0,
                    row -> row.blocks() == null
                            ? "-"
                            : Console.decimals(row.blocks().meanTransmissions(), 2));
        }
        weighted = new Table<Measurement.Weighted>(grid, json)
                .addRatio("ber", Measurement.Weighted::ber)
                .addRatio("ber_low", Measurement.Weighted::berLow)
                .addRatio("ber_high", Measurement.Weighted::berHigh)
                .add("uses", 10, Measurement.Weighted::uses)
                .addRatio("ser", Measurement.Weighted::ser)
                .add("bits_per_use", 0, Measurement.Weighted::bitsPerUse)
                .add("method", 10, Measurement.Weighted::method);
    }

    @Override
    public void onProgress(Point point, double share, double secondsLeft) {
        long left = (long) Math.ceil(secondsLeft);
        Console.status(() -> "%s  point %d of %d, about %d:%02d:%02d left"
                .formatted(Console.bar(share), point.index() + 1, grid.size(), left / 3600, left / 60 % 60, left % 60));
    }

    @Override
    public void onPoint(Point point, Job job, Measurement measurement) {
        Settings settings = job.settings();
        Record result = measurement.result(job);
        if (result instanceof Measurement.Weighted row) {
            weighted.print(point, settings, row, row);
            if (rule.precision() > 0 && row.ber() > 0 && row.berHigh() > (1 + rule.precision()) * row.ber()) {
                Console.log("warning: --max-uses ended this point before it reached --precision");
            }
        } else if (result instanceof Measurement.Counted row) {
            counted.print(point, settings, row.link(), row);
            row.link().warnings().forEach(grid.size() > 100 ? this::noteOnce : Console::log);
            if (row.link().detection().bitErrors() == 0
                    && ImportanceSampler.gap(settings).isEmpty()) {
                noteOnce(
                        "note: a point ended with no errors; --method importance measures a BER of any size in seconds");
            }
        }
        if (settings.hasExternalPart() && isStored) {
            noteOnce("note: a folder cannot tell one external detector or precoder from another, so give each its own");
        }
        if (job.isSequential()) {
            noteOnce(
                    "note: with feedback each frame depends on those before it, so a point runs on one thread of this machine; --method drops uses all");
        }
        if (!settings.schedule().isEmpty()) {
            noteOnce(
                    "note: the counts span all changes of settings; the SNR and scenario shown are those at the start");
        }
    }

    private void noteOnce(String note) {
        if (noted.add(note)) {
            Console.log(note);
        }
    }

    @Override
    public void onCurveStopped(Point errorFree, int skipped) {
        boolean coded = errorFree.settings().layout().code().hasWords();
        Console.log("%s: no errors%s at %s dB, so the curve stops early; points skipped above it: %d%s"
                .formatted(
                        errorFree.curve(),
                        coded ? " after FEC" : "",
                        Numbers.plain(errorFree.x()),
                        skipped,
                        coded ? ". Their raw BER is not measured either; --uses N would measure every point" : ""));
    }
}

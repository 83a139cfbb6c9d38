package org.scmlink.analysis.internal.export;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.CheckedSimulator;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.internal.Causes;
import org.scmlink.internal.arrays.MatWriter;
import org.scmlink.internal.arrays.NpzWriter;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.detector.DetectorKind;

/**
 * What an export wrote.
 *
 * @param dataUses the rows of the arrays, which leave the pilots out
 */
public record Export(@JsonUnwrapped LinkResult link, String file, long dataUses, long labels, long bytes) {
    /** The file appears only once it is whole. {@code progress} hears the share that is done. */
    public static Export write(Settings settings, long uses, Kernel kernel, Path file, DoubleConsumer progress)
            throws IOException {
        boolean isMat = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
        Path folder = file.toAbsolutePath().resolveSibling("");
        requirePossible(settings, uses, file, isMat);
        long startNs = System.nanoTime();
        // It is not hidden, so that it is found if the process is killed outright.
        Path draft = folder.resolve(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
        draft.toFile().deleteOnExit();
        try (UseArrays arrays = new UseArrays(settings, folder)) {
            Job job = new Job(settings, Method.MONTE_CARLO);
            Job.Simulator simulator = job.simulator(kernel, arrays);
            Counts counts = new Counts();
            for (long use = 0; use < uses; use += job.chunkUses()) {
                counts.append(simulator.run(use, Math.min(uses, use + job.chunkUses())));
                progress.accept((double) use / uses);
            }
            new CheckedSimulator(job, kernel).checkAgainstTwin(0, uses);
            Map<String, String> texts = Map.of("scenario", settings.toJson());
            if (isMat) {
                MatWriter.write(draft, arrays.all, texts);
            } else {
                NpzWriter.write(draft, arrays.all, texts);
            }
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
            return new Export(
                    LinkResult.of(settings, counts, (System.nanoTime() - startNs) * 1e-9, uses, Kernels.name(kernel)),
                    file.toString(),
                    arrays.labels() * settings.alphabet().usesPerLabel(),
                    arrays.labels(),
                    Files.size(file));
        } catch (IOException | UncheckedIOException e) {
            throw new IOException("cannot write " + file + ": " + Causes.of(e), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void requirePossible(Settings settings, long uses, Path file, boolean isMat) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!isMat && !file.toString().toLowerCase(Locale.ROOT).endsWith(".npz")) {
            throw new InputException(file + ": an export's name must end in .npz or .mat");
        }
        if (!Files.isDirectory(folder) || (Files.exists(file) && !Files.isRegularFile(file))) {
            throw new InputException("cannot write " + file + ": "
                    + (Files.exists(file) ? "it is not a regular file" : "its folder does not exist"));
        }
        for (Path needed : ScenarioReader.filesRead().toList()) {
            if (Files.exists(file) && Files.exists(needed) && Files.isSameFile(needed, file)) {
                throw new InputException(
                        file + " is the scenario or a file that it needs, " + needed + ", and is never overwritten");
            }
        }
        if (settings.feedback().adapts()) {
            throw new InputException("an export's labels have one length, which " + Feedback.ADAPT
                    + " changes; export one mode at a time");
        }
        if (!settings.receiver().kind().abilities().contains(DetectorKind.Ability.LLRS)) {
            throw new InputException(
                    "an export holds LLRs, and the " + settings.receiver().name() + " detector gives none");
        }
        double rows = (double) uses
                * settings.layout().pilots().dataPerPeriod()
                / settings.layout().pilots().period();
        double share = rows * UseArrays.largestBytes(settings) / MatWriter.MOST_BYTES;
        if (isMat && share > 1) {
            throw new InputException("so many uses pass the 2 GB that a MAT variable may have; export at most "
                    + (long) (uses / share) + ", or to .npz");
        }
        double needed = 2 * rows * UseArrays.totalBytes(settings);
        if (needed > Files.getFileStore(folder).getUsableSpace()) {
            throw new InputException("so many uses need " + Numbers.brief(Math.ceil(needed / 1e9)) + " GB while " + file
                    + " is written, and its disk has less");
        }
    }
}

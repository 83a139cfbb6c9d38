package org.scmlink.cluster.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.CheckedSimulator;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.internal.Causes;
import org.scmlink.internal.channelfile.MatrixFiles;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

/** Runs each wave of chunks as one Spark job. Spark repeats the tasks of a lost worker, and they give the same counts. */
final class SparkRunner implements ChunkRunner {
    /** More tasks than cores even out workers of different speed. */
    private static final int TASKS_PER_CORE = 2;

    private static final int IDLE_LIMIT_SECONDS = 90;

    private final JavaSparkContext spark;
    private final Kernel kernel;
    /** Workers get a channel file's matrices from the driver, and need no copy of it. */
    private final Map<String, Broadcast<MatrixList>> broadcasts = new HashMap<>();

    private final LocalRunner driver;
    private final Set<String> kernels = new TreeSet<>();

    /** A run of chunks, and the counts that an executor returns for it. */
    private record Task(
            String scenario,
            @Nullable Broadcast<MatrixList> matrices,
            Method method,
            Kernel kernel,
            long firstUse,
            long endUse)
            implements Serializable {
        Result run() {
            if (matrices != null) {
                MatrixFiles.offer(matrices.value());
            }
            Job job = new Job(Settings.parse(scenario), method);
            long chunkUses = job.chunkUses();
            CheckedSimulator simulator = new CheckedSimulator(job, kernel);
            ArrayList<byte[]> counts = new ArrayList<>();
            for (long start = firstUse; start < endUse; start += chunkUses) {
                counts.add(simulator
                        .run(start, Math.min(endUse, start + chunkUses))
                        .toBytes());
            }
            simulator.checkAgainstTwin(firstUse, endUse);
            return new Result(Kernels.name(kernel), counts);
        }
    }

    private record Result(String kernel, ArrayList<byte[]> counts) implements Serializable {}

    SparkRunner(JavaSparkContext spark, Kernel kernel) {
        this.spark = spark;
        this.kernel = kernel;
        driver = new LocalRunner(1, kernel);
    }

    @Override
    public List<Counts> run(Job job, long firstUse, long endUse) throws IOException, InterruptedException {
        if (job.settings().hasExternalPart()) {
            throw new InputException(
                    "--spark cannot run an external detector or precoder, which only this process can reach");
        }
        if (job.isSequential()) {
            kernels.add(driver.kernel());
            return driver.run(job, firstUse, endUse);
        }
        long chunkUses = job.chunkUses();
        long chunks = (endUse - firstUse + chunkUses - 1) / chunkUses;
        long slices = Math.min(chunks, (long) TASKS_PER_CORE * parallelism());
        String scenario = job.settings().toJson();
        Broadcast<MatrixList> matrices = job.settings()
                .channel()
                .fading()
                .listed()
                .map(listed -> listed.source().get())
                .map(list -> broadcasts.computeIfAbsent(list.id(), id -> spark.broadcast(list)))
                .orElse(null);
        List<Task> tasks = LongStream.range(0, slices)
                .mapToObj(slice -> new Task(
                        scenario,
                        matrices,
                        job.method(),
                        kernel,
                        firstUse + chunks * slice / slices * chunkUses,
                        Math.min(endUse, firstUse + chunks * (slice + 1) / slices * chunkUses)))
                .toList();
        List<Counts> counts = new ArrayList<>();
        for (Result result : collect(tasks)) {
            kernels.add(result.kernel());
            result.counts().forEach(bytes -> counts.add(Counts.fromBytes(bytes)));
        }
        return counts;
    }

    private List<Result> collect(List<Task> tasks) throws IOException, InterruptedException {
        try {
            JavaFutureAction<List<Result>> job =
                    spark.parallelize(tasks, tasks.size()).map(Task::run).collectAsync();
            for (int idleSeconds = 0; idleSeconds < IDLE_LIMIT_SECONDS; ) {
                try {
                    return job.get(1, TimeUnit.SECONDS);
                } catch (TimeoutException running) {
                    idleSeconds = Arrays.stream(spark.statusTracker().getExecutorInfos())
                                    .anyMatch(executor -> executor.numRunningTasks() > 0)
                            ? 0
                            : idleSeconds + 1;
                }
            }
            throw new IOException(
                    "the Spark master " + spark.master() + " gave no executor for " + IDLE_LIMIT_SECONDS + " s");
        } catch (ExecutionException | RuntimeException e) {
            throw new IOException("the Spark job on " + spark.master() + " failed: " + firstLine(e), e);
        }
    }

    static String firstLine(Exception failure) {
        return Causes.of(Objects.requireNonNullElse(failure.getCause(), failure))
                .lines()
                .findFirst()
                .orElse("");
    }

    @Override
    public int parallelism() {
        return spark.defaultParallelism();
    }

    @Override
    public double waveSeconds() {
        return 5;
    }

    /** As the executors reported it; "scalar+vector" if they differ. */
    @Override
    public String kernel() {
        return String.join("+", kernels);
    }

    @Override
    public void close() {
        driver.close();
        spark.stop();
    }
}

package org.scmlink.analysis.internal.simulation;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.Outcome;

/** Runs chunks on the threads of this process. */
public final class LocalRunner implements ChunkRunner {
    private final int threads;
    private final Kernel kernel;
    private final String kernelName;
    private final ExecutorService pool;
    private final @Nullable CheckedSimulator[] simulators;

    public LocalRunner(int threads, Kernel kernel) {
        this.threads = threads;
        this.kernel = kernel;
        kernelName = Kernels.name(kernel);
        pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "sweep");
            thread.setDaemon(true);
            return thread;
        });
        simulators = new CheckedSimulator[threads];
    }

    @Override
    public List<Counts> run(Job job, long firstUse, long endUse) throws IOException, InterruptedException {
        long chunkUses = job.chunkUses();
        Counts[] results = new Counts[(int) ((endUse - firstUse + chunkUses - 1) / chunkUses)];
        AtomicInteger next = new AtomicInteger();
        List<Callable<Boolean>> workers = IntStream.range(0, job.isSequential() ? 1 : Math.min(threads, results.length))
                .<Callable<Boolean>>mapToObj(worker -> () -> {
                    CheckedSimulator simulator = simulator(worker, job);
                    for (int chunk = next.getAndIncrement(); chunk < results.length; chunk = next.getAndIncrement()) {
                        long start = firstUse + chunk * chunkUses;
                        results[chunk] = simulator.run(start, Math.min(endUse, start + chunkUses));
                    }
                    simulator.checkAgainstTwin(firstUse, endUse);
                    return true;
                })
                .toList();
        try {
            for (Future<Boolean> worker : pool.invokeAll(workers)) {
                worker.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new IOException(
                    Outcome.of(Objects.requireNonNull(e.getCause())).message(), e);
        }
        return List.of(results);
    }

    private CheckedSimulator simulator(int worker, Job job) {
        CheckedSimulator simulator = simulators[worker];
        if (simulator == null || !simulator.simulates(job)) {
            simulator = new CheckedSimulator(job, kernel);
            simulators[worker] = simulator;
        }
        return simulator;
    }

    @Override
    public int parallelism() {
        return threads;
    }

    @Override
    public double waveSeconds() {
        return 0.5;
    }

    @Override
    public String kernel() {
        return kernelName;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}

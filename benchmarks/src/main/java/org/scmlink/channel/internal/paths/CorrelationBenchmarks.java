package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;

/** The two correlators, in nanoseconds for one matrix of the workload "paper". It lives in their package to reach them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TILE)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() first.
public class CorrelationBenchmarks {
    private static final Settings PAPER = Settings.of(Scenario.builtIn());

    @Param({"VECTOR", "SCALAR"})
    public Kernel kernel;

    @Param({"recursive", "dense"})
    public String method;

    private final float[] entries = Tiles.allocate(PAPER.channelEntries(), TILE);
    private final float[] tile = entries.clone();
    private Correlator correlator;

    public CorrelationBenchmarks() {}

    @Setup
    public void prepare() {
        ChannelMoments moments = PAPER.moments();
        ChannelKernels kernels = ChannelKernels.of(kernel);
        correlator = method.equals("dense")
                ? new DenseCorrelator(kernels, PAPER.channel(), moments)
                : new RecursiveCorrelator(kernels, PAPER.channel(), moments);
        Arrays.fill(entries, 0.5f);
    }

    /** Includes a copy of the tile, without which its values would grow without bound. */
    @Benchmark
    public void correlation() {
        System.arraycopy(entries, 0, tile, 0, tile.length);
        correlator.correlate(tile, Tiles.at(0));
    }
}

package org.scmlink.benchmarks;

import static org.scmlink.internal.tile.Tiles.TILE;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Random;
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
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;
import org.scmlink.receiver.internal.decoder.ViterbiDecoder;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Each kernel alone, in nanoseconds for one channel use of the workload "paper". */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmarks.USES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() first.
public class KernelBenchmarks {
    static final int USES = 512;

    private static final Settings PAPER = Settings.of(Scenario.builtIn().with("link.frame_uses=" + USES));

    @Param({"VECTOR", "SCALAR"})
    public Kernel kernel;

    private final Frame sent = Frame.sent(PAPER.format());
    private final Frame received = Frame.received(PAPER.format());
    private final byte[] payload = new byte[PAPER.layout().packedCapacity()];
    private final float[] tile = Tiles.allocate(PAPER.channelEntries(), TILE);
    private final float[] gammas = Sampler.gammaBuffer(PAPER.channelEntries() * Tiles.STREAM);
    private final Decisions hard = new Decisions(new int[USES], new float[0]);
    private final Decisions soft = new Decisions(new int[USES], new float[USES * PAPER.bitsPerLabel()]);
    private final FrameCodec codec = FrameCodec.received(PAPER.format());
    private final ByteBuf wire = Unpooled.directBuffer();
    private final Estimator estimate = Receivers.givenEstimate(PAPER);
    private Sampler sampler;
    private FrameTransmitter transmitter;
    private FrameChannel channel;
    private RunDetector ml;
    private RunDetector suboptimal;
    private ViterbiDecoder viterbi;

    public KernelBenchmarks() {}

    @Setup
    public void prepare() {
        sampler = new Sampler(1, Purpose.FADING, kernel);
        sampler.seek(0);
        transmitter = new FrameTransmitter(PAPER, kernel);
        channel = new FrameChannel(PAPER, kernel);
        ml = Receivers.detector(PAPER, PAPER.alphabet(), kernel, 0);
        suboptimal = Receivers.detector(PAPER.with("receiver.detector=suboptimal"), PAPER.alphabet(), kernel, 0);
        estimate.prepare(0, USES, received.samples, received.csi);
        viterbi = new ViterbiDecoder(ConvolutionalCode.HALF, USES * PAPER.bitsPerLabel(), kernel);
        sent.header.fillUses(PAPER.layout(), USES);
        map();
        wholeChannel();
    }

    @Benchmark
    public void gaussian() {
        for (int start = 0; start < USES; start += TILE) {
            sampler.gaussian(1, tile, Tiles.at(0), PAPER.channelEntries());
        }
    }

    @Benchmark
    public void gamma() {
        for (int start = 0; start < USES; start += TILE) {
            sampler.gamma(1.5, gammas, PAPER.channelEntries() * Tiles.STREAM);
        }
    }

    @Benchmark
    public void map() {
        transmitter.process(payload, sent);
    }

    @Benchmark
    public void wholeChannel() {
        channel.process(sent, received);
    }

    @Benchmark
    public void ml() {
        ml.detect(estimate, received.samples, USES, hard);
    }

    @Benchmark
    public void suboptimal() {
        suboptimal.detect(estimate, received.samples, USES, hard);
    }

    @Benchmark
    public void softMl() {
        ml.detect(estimate, received.samples, USES, soft);
    }

    @Benchmark
    public void viterbi(Llrs llrs) {
        viterbi.decode(llrs.values, ConvolutionalCode.HALF.informationBits(llrs.values.length), payload);
    }

    @Benchmark
    public void codec() {
        codec.encode(received, Wire.begin(wire));
        int body = wire.writerIndex() - Wire.begin(wire.duplicate()).writerIndex();
        codec.decode(Wire.seal(Wire.VERSION, MessageType.FRAME, wire).slice(wire.writerIndex() - body, body), received);
    }

    /** Noise for the decoder. */
    @State(Scope.Thread)
    public static class Llrs {
        final float[] values = new float[USES * PAPER.bitsPerLabel()];

        public Llrs() {
            Random random = new Random(1);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) random.nextGaussian();
            }
        }
    }
}

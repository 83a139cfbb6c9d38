package org.scmlink.node.internal.fade;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Revision;

/** Takes blocks of someone else's samples through the channel. One thread feeds it; any may read its totals. */
final class Fader {
    /** The samples of one thread in a block: enough to be worth waking it. */
    private static final int PART = 8192;

    private static final int CHECKED_SAMPLES = 1024;

    /** The most samples that are faded at once. */
    final int block;

    /** For each antenna, the real and imaginary part of each sample of a block. */
    final float[][] in;

    final float[][] out;

    private final Kernel kernel;

    /** NaN where it is to be measured. */
    private final double optionPower;

    private final RunningPower running = new RunningPower();
    private final SpotCheck spotCheck;
    private final int threads;
    private final ExecutorService helpers;
    private final float[][] history;

    private final AtomicLong samples = new AtomicLong();
    private List<FadeLane> lanes = List.of();
    private volatile ChannelSettings channel;
    private boolean wire;
    private long revision;

    Fader(Setup start, Kernel kernel, int threads, double optionPower) {
        this.threads = threads;
        block = threads * PART;
        helpers = Executors.newCachedThreadPool(work -> Node.daemon("signal", work));
        this.kernel = kernel;
        this.optionPower = optionPower;
        spotCheck = new SpotCheck(kernel);
        channel = start.channel();
        in = new float[channel.txAntennas()][2 * block];
        out = new float[channel.rxAntennas()][2 * block];
        history = new float[in.length][2 * Paths.leadIn(channel)];
        openLanes();
    }

    private void openLanes() {
        lanes = Stream.generate(() -> new FadeLane(channel, kernel, PART))
                .limit(threads)
                .toList();
        wire = channel.isWire();
    }

    void follow(Revision next) {
        if (next.number() != revision) {
            revision = next.number();
            channel = next.setup().channel();
            openLanes();
        }
    }

    /** Fades the first samples of {@link #in} into {@link #out}, and returns the signal's power at one output. */
    float fade(int count) {
        double power = power();
        lanes.forEach(lane -> lane.expectPower(power));
        // A wire only copies, as multiplying by one would turn −0 into 0.
        for (int m = 0; wire && m < in.length; m++) {
            System.arraycopy(in[m], 0, out[m], 0, 2 * count);
        }
        if (!wire) {
            fadeInParts(samples.get(), count);
            spotCheck.ifDue(
                    () -> lanes.get(0).twinAgrees(samples.get(), history, in, Math.min(count, CHECKED_SAMPLES)));
        }
        for (int m = 0; m < in.length; m++) {
            int fresh = Math.min(2 * count, history[m].length);
            System.arraycopy(history[m], fresh, history[m], 0, history[m].length - fresh);
            System.arraycopy(in[m], 2 * count - fresh, history[m], history[m].length - fresh, fresh);
        }
        if (isMeasuring()) {
            running.take(in, count);
        }
        samples.addAndGet(count);
        return wire ? 0 : lanes.get(0).signalPower();
    }

    private void fadeInParts(long first, int count) {
        List<CompletableFuture<?>> others = new ArrayList<>();
        for (int part = 1; part * PART < count; part++) {
            FadeLane lane = lanes.get(part);
            int from = part * PART;
            others.add(CompletableFuture.runAsync(
                    () -> lane.fade(first, history, in, from, Math.min(PART, count - from), out), helpers));
        }
        lanes.get(0).fade(first, history, in, 0, Math.min(PART, count), out);
        others.forEach(CompletableFuture::join);
    }

    boolean isMeasuring() {
        return Double.isNaN(optionPower) && Double.isNaN(channel.stream().power());
    }

    /** The input power to which the stages now refer. */
    double power() {
        return isMeasuring()
                ? running.mean()
                : Double.isNaN(channel.stream().power())
                        ? optionPower
                        : channel.stream().power();
    }

    /** The most samples, up to some, that the next block may have. */
    int fit(int count) {
        return isMeasuring() ? Math.min(count, running.left()) : count;
    }

    double noiseVariance() {
        return channel.noiseVariance() * power();
    }

    /** Whether any stage depends on the input's power. */
    boolean needsPower() {
        return channel.disturbance() > 0
                || channel.hardware().all().anyMatch(stage -> stage.kind().followsPower());
    }

    long samples() {
        return samples.get();
    }
}

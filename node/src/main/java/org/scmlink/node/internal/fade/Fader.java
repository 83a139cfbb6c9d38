package org.scmlink.node.internal.fade;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.iq.Losses;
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
    private final double inputPower;
    private final Losses losses;
    private final SpotCheck spotCheck;
    private final int threads;
private final ExecutorService helpers;
private final float[][] history;
    private final DoubleAdder energy = new DoubleAdder();
    private final AtomicLong samples = new AtomicLong();
    private List<FadeLane> lanes = List.of();
    private ChannelSettings channel;
    private boolean wire;
    private long revision;

    Fader(Setup start, Kernel kernel, int threads, double inputPower, Losses losses) {
this.threads = threads; block = threads * PART;
helpers = Executors.newCachedThreadPool(work -> Node.daemon("signal", work));
        this.kernel = kernel;
        this.inputPower = inputPower;
        this.losses = losses;
        spotCheck = new SpotCheck(kernel);
        channel = atPower(start.channel());
in = new float[channel.txAntennas()][2 * block];
out = new float[channel.rxAntennas()][2 * block];
history = new float[in.length][2 * Paths.leadIn(channel)];
openLanes(); }

private void openLanes() {
lanes = Stream.generate(() -> new FadeLane(channel, kernel, PART)).limit(threads).toList();
wire = Chain.isWire(channel); }

    /** The same SNR for a signal of another power than 1. */
    private ChannelSettings atPower(ChannelSettings unit) {
        return unit.withNoise(unit.snrDb() - 10 * StrictMath.log10(inputPower), 0);
    }

    void follow(Revision next) {
        if (next.number() != revision) {
            revision = next.number();
            channel = atPower(next.setup().channel());
            openLanes();
        }
    }

/** Fades the first samples of {@link #in} into {@link #out}, and returns the signal's power at one output. */
float fade(int count) {
for (float[] pairs : in) {
double sum = energy(pairs, count);
energy.add(Double.isFinite(sum) ? sum : silenceNonNumbers(pairs, count));
}
// A wire only copies, as multiplying by one would turn −0 into 0.
for (int m = 0; wire && m < in.length; m++) { System.arraycopy(in[m], 0, out[m], 0, 2 * count); }
if (!wire) {
fadeInParts(samples.get(), count);
spotCheck.ifDue(() -> lanes.get(0).twinAgrees(samples.get(), history, in, Math.min(count, CHECKED_SAMPLES)));
}
for (int m = 0; m < in.length; m++) {
int fresh = Math.min(2 * count, history[m].length);
System.arraycopy(history[m], fresh, history[m], 0, history[m].length - fresh);
System.arraycopy(in[m], 2 * count - fresh, history[m], history[m].length - fresh, fresh);
}
samples.addAndGet(count);
return wire ? 0 : lanes.get(0).signalPower();
}

private void fadeInParts(long first, int count) {
List<CompletableFuture<?>> others = new ArrayList<>();
for (int part = 1; part * PART < count; part++) {
FadeLane lane = lanes.get(part);
int from = part * PART;
others.add(CompletableFuture.runAsync(() -> lane.fade(first, history, in, from, Math.min(PART, count - from), out), helpers));
}
lanes.get(0).fade(first, history, in, 0, Math.min(PART, count), out);
others.forEach(CompletableFuture::join);
}



/** Four sums at once hide the latency of the additions. */
private static double energy(float[] pairs, int count) {
double a = 0; double b = 0; double c = 0; double d = 0;
for (int i = 0; i + 3 < 2 * count; i += 4) { a += square(pairs[i]); b += square(pairs[i + 1]); c += square(pairs[i + 2]); d += square(pairs[i + 3]); }
return a + b + c + d + (count % 2 == 0 ? 0 : square(pairs[2 * count - 2]) + square(pairs[2 * count - 1]));
}

private static double square(double part) { return part * part; }

    /** One would spread over all echoes and antennas. Returns the energy of what is left. */
    private double silenceNonNumbers(float[] pairs, int count) {
        for (int i = 0; i < 2 * count; i += 2) {
            if (!Float.isFinite(pairs[i]) || !Float.isFinite(pairs[i + 1])) {
                pairs[i] = 0;
                pairs[i + 1] = 0;
                losses.add(1, "an input holds NaN or infinity, which was replaced by 0; check --format");
            }
        }
        return energy(pairs, count);
    }

    double noiseVariance() {
        return channel.noiseVariance();
    }

    long samples() {
        return samples.get();
    }

    double energy() {
        return energy.sum();
    }
}

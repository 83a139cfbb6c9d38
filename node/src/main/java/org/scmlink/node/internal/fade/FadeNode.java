package org.scmlink.node.internal.fade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.iq.IqInput;
import org.scmlink.node.internal.iq.IqOutput;
import org.scmlink.node.internal.iq.Losses;
import org.scmlink.node.internal.iq.SampleQueue;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Metric;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Pacer;
import org.scmlink.node.internal.runtime.RecentRatio;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.Timeline;

/** The channel node between someone else's radios. Each input and output has a thread and a queue, and one more thread fades. */
public final class FadeNode extends Node {
    private static final double POWER_TOLERANCE_DB = 3;
    private static final double PACED_BLOCK_SECONDS = 0.002;
    /** After a stop, how long the outputs may take nothing before what they hold is given up. */
    private static final long PATIENCE_NS = 5_000_000_000L;

    private final FadePlan plan;
    private final Losses losses;
    private final Timeline timeline;
    private final Fader fader;
    private final Pacer pacer;
    private final FadePage page;
    private final List<Work> movers = new ArrayList<>();
    private final List<SampleQueue> inputs = new ArrayList<>();
    private final List<SampleQueue> outputs = new ArrayList<>();
    private final RecentRatio speed;
    private final RecentRatio power;
    private final AtomicBoolean warnedOfPower = new AtomicBoolean();
    private volatile long firstNs;
    private volatile long lastNs;
    private volatile boolean stopping;
    private boolean warnedOfLength;

    /** The result fields of {@code fade}. */
    public record Result(
            long samples,
            double seconds,
            double samplesPerSecond,
            int latencySamples,
            double inputPower,
            long samplesLost,
            boolean complete,
            String kernel,
            Settings scenario,
            String version,
            List<Change.Listed> changes) {}

    public FadeNode(NodeOptions options, FadePlan plan) {
        super(Role.CHANNEL, options);
        this.plan = plan;
        Settings settings = options.settings();
        losses = new Losses(options.log());
        timeline = new Timeline(settings, options.log());
        fader = new Fader(settings, options.kernel(), plan.inputPower(), losses);
        pacer = new Pacer(plan.realtime() ? settings.sampleRate() : 0);
        for (IqInput input : plan.inputs()) {
            movers.add(input.prepare(plan.capacity(input.isSocket(), settings), plan.samples(), options, losses));
            inputs.addAll(input.queues());
        }
        for (IqOutput output : plan.outputs()) {
            SampleQueue queue = IqOutput.queue(plan.capacity(output.isSocket(), settings));
            movers.add(output.prepare(queue, options, losses));
            outputs.add(queue);
        }
        speed = recent(() -> (double) fader.samples(), () -> System.nanoTime() * 1e-9);
        power = recent(fader::energy, () -> (double) fader.samples());
        metrics.add(Metric.SAMPLES, fader::samples);
        metrics.add(Metric.SAMPLES_LOST, losses::samples);
        metrics.add(Metric.SAMPLE_RATE, speed);
        metrics.add(Metric.INPUT_POWER, power);
        metrics.add(Metric.PACING_LAG, pacer::lagSeconds);
        page = new FadePage(http, this::status);
    }

    @Override
    public void start() {
        super.start();
        movers.forEach(mover -> spawn("samples", mover));
        spawn("signal", this::fadeAll);
        if (Double.isFinite(plan.seconds())) {
            later((long) (1000 * plan.seconds()), () -> stopping = true);
        }
        spawn("watch", this::awaitOutputs);
    }

    private void fadeAll() throws InterruptedException {
        int block = plan.realtime()
                ? (int) Math.max(1, Math.min(Fader.BLOCK, options.settings().sampleRate() * PACED_BLOCK_SECONDS))
                : Fader.BLOCK;
        FrameHeader header = new FrameHeader();
        for (int ready; !stopping && (ready = awaitInputs()) >= 0; ) {
            if (ready > 0) {
                pass(Math.min(block, ready), header);
            }
        }
        // What sockets and pipes have delivered cannot be read again, so it is passed on.
        plan.inputs().forEach(IqInput::stop);
        if (plan.inputs().stream().anyMatch(IqInput::isStream)) {
            for (int ready; (ready = awaitInputs()) > 0; ) {
                pass(Math.min(block, ready), header);
            }
        }
        int unmatched = inputs.stream().mapToInt(SampleQueue::available).max().orElseThrow();
        if (unmatched > 0) {
            log("the inputs had more: at least " + unmatched + " samples were read but not faded");
        }
        outputs.forEach(SampleQueue::end);
    }

    /** The samples that all inputs have, counting one that has ended as silence; -1 when all have ended. */
    private int awaitInputs() throws InterruptedException {
        int ready = -1;
        for (SampleQueue input : inputs) {
            int own = input.await();
            ready = own < 0 ? ready : ready < 0 ? own : Math.min(ready, own);
        }
        return ready;
    }

    private void pass(int most, FrameHeader header) throws InterruptedException {
        if (firstNs == 0) {
            firstNs = System.nanoTime();
            pacer.idle();
        }
        pacer.awaitTurn(() -> stopping);
        int count = timeline.fit(most);
        Revision revision = timeline.claim(count);
        show(revision);
        fader.follow(revision);
        for (int m = 0; m < inputs.size(); m++) {
            if (inputs.get(m).available() > 0) {
                inputs.get(m).take(fader.in[m], count);
            } else {
                silence(m);
            }
        }
        header.uses = count;
        header.signalPower = fader.fade(count);
        for (int n = 0; n < outputs.size(); n++) {
            outputs.get(n).put(fader.out[n], 0, 2, count);
        }
        page.observe(fader.in[0], fader.out[0], count);
        traffic.count(header, fader.noiseVariance());
        pacer.spend(count);
        lastNs = System.nanoTime();
    }

    private void silence(int antenna) {
        Arrays.fill(fader.in[antenna], 0);
        if (!warnedOfLength) {
            warnedOfLength = true;
            log("warning: the inputs have unequal lengths: input " + (antenna + 1) + " ended after "
                    + inputs.get(antenna).taken() + " samples, and goes on as silence");
        }
    }

    private void awaitOutputs() throws InterruptedException {
        long delivered = 0;
        for (long progressNs = System.nanoTime();
                !plan.outputs().stream().allMatch(IqOutput::isClosed);
                Thread.sleep(20)) {
            long now = plan.outputs().stream().mapToLong(IqOutput::delivered).sum();
            progressNs = now > delivered || !stopping ? System.nanoTime() : progressNs;
            delivered = now;
            if (System.nanoTime() - progressNs > PATIENCE_NS) {
                losses.add(
                        fader.samples() * outputs.size() - delivered, "an output had no reader for its last samples");
                break;
            }
            if (firstNs != 0 && System.nanoTime() - firstNs > PATIENCE_NS) {
                checkPower();
            }
        }
        checkPower();
        finish(losses.firstCause()
                .map(cause -> Outcome.failed("incomplete: " + cause))
                .orElse(Outcome.DONE));
    }

    private void checkPower() {
        double measured = fader.energy() / fader.samples();
        boolean noisy = revision().settings().channel().noiseVariance() > 0;
        if (noisy
                && Math.abs(10 * Math.log10(measured / plan.inputPower())) > POWER_TOLERANCE_DB
                && !warnedOfPower.getAndSet(true)) {
            log(String.format(
                    Locale.ROOT,
                    "warning: the input power is %.3g, but the SNR refers to %s, so the true SNR differs by %+.1f dB; set --input-power",
                    measured,
                    Numbers.brief(plan.inputPower()),
                    10 * Math.log10(measured / plan.inputPower())));
        }
    }

    public FadePage.Status status() {
        Settings settings = revision().settings();
        return new FadePage.Status(
                Description.of(settings),
                settings.channel().snrDb(),
                fader.samples(),
                speed.getAsDouble(),
                settings.sampleRate(),
                power.getAsDouble(),
                losses.samples(),
                fill(inputs),
                fill(outputs));
    }

    public Result result(Outcome outcome) {
        double seconds = Math.max(0, lastNs - firstNs) * 1e-9;
        return new Result(
                fader.samples(),
                seconds,
                fader.samples() / seconds,
                options.settings().channel().profile().latency(),
                fader.energy() / fader.samples(),
                losses.samples(),
                outcome.exitCode() == 0,
                Kernels.name(options.kernel()),
                options.settings(),
                Version.NUMBER,
                revision().changes());
    }

    @Override
    public void drain() {
        if (plan.inputs().stream().noneMatch(IqInput::isSocket)) {
            losses.add(0, "stopped before the end of the input");
        }
        stopping = true;
    }

    @Override
    protected boolean submitPatch(Messages.PatchRequest request) {
        Messages.PatchReply reply = timeline.answer(request);
        show(timeline.current());
        patches.answered(reply);
        return true;
    }

    @Override
    protected boolean isJoined() {
        return speed.getAsDouble() > 0;
    }

    @Override
    protected boolean isWarm() {
        return true;
    }

    @Override
    protected double ringFill() {
        return fill(inputs);
    }

    private static double fill(List<SampleQueue> queues) {
        return queues.stream().mapToDouble(SampleQueue::fill).max().orElse(0);
    }

    @Override
    protected Record heartbeat() {
        return new Messages.Empty();
    }

    @Override
    protected Outcome giveUp(String afterHowLong) {
        throw new IllegalStateException("fade waits for its peers for ever");
    }

    @Override
    public int dataPort() {
        return 0;
    }

    @Override
    public void connectTo(Endpoint next) {
        throw new IllegalStateException("fade has no next node");
    }
}

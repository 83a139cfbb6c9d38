package org.scmlink.node.internal.fade;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.settings.ForeignStream;
import org.scmlink.internal.Causes;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.iq.IqInput;
import org.scmlink.node.internal.iq.IqOutput;
import org.scmlink.node.internal.iq.Losses;
import org.scmlink.node.internal.iq.SampleQueue;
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

    private static final double PACED_BLOCK_SECONDS = 0.002;
    /** After a stop, how long the outputs may take nothing before what they hold is given up. */
    private static final long PATIENCE_NS = 5_000_000_000L;

    private final FadePlan plan;
    private final Losses losses;
    private final Timeline timeline;
    private final InputMeter meter;
    private final Retimer retimer;
    private final Fader fader;
    private final Pacer pacer;
    private final FadePage page;
    private final List<Work> movers = new ArrayList<>();
    private final List<SampleQueue> inputs = new ArrayList<>();
    private final List<SampleQueue> outputs = new ArrayList<>();
    private final RecentRatio speed;
    private final RecentRatio power;
    private final PowerCheck powerCheck;
    private boolean warnedOfPower;
    private volatile boolean fadedAll;
    private volatile long firstNs;
    private volatile long lastNs;
    private volatile boolean stopping;
    private boolean warnedOfLength;

    /** The result fields of {@code fade}. {@code samples} are those that went out of every output. */
    public record Result(
            long samples,
            double seconds,
            double samplesPerSecond,
            int latencySamples,
            double inputPower,
            long samplesLost,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long samplesClipped,

            boolean complete,
            String kernel,
            Setup scenario,
            String version,
            List<Change.Listed> changes) {}

    public FadeNode(NodeOptions options, FadePlan plan) {
        super(Role.CHANNEL, options);
        this.plan = plan;
        Setup settings = options.setup();
        losses = new Losses(options.log());
        timeline = new Timeline(settings, options.log());
        fader = new Fader(settings, options.kernel(), options.threads(), plan.inputPower());
        meter = new InputMeter(losses);
        retimer = new Retimer(settings.channel(), fader.block);
        pacer = new Pacer(
                plan.realtime() ? settings.sampleRate() : 0,
                clock,
                share -> log(String.format(
                        Locale.ROOT,
                        "warning: fade keeps only %.2f of real time, so it falls behind; a lower sample rate or fewer antennas would help, as would more cores with --threads, or faster peers",
                        share)));
        powerCheck = new PowerCheck();
        for (IqInput input : plan.inputs()) {
            movers.add(input.prepare(
                    plan.capacity(input.isSocket(), input.asksForSamples(), settings),
                    plan.samples(),
                    plan.outputs(),
                    options,
                    losses));
            inputs.addAll(input.queues());
        }
        for (IqOutput output : plan.outputs()) {
            SampleQueue queue = new SampleQueue(plan.capacity(output.isSocket(), false, settings));
            Work writer = output.prepare(queue, plan.inputs(), options, losses);
            movers.add(() -> write(writer, queue));
            outputs.add(queue);
        }
        speed = recent(() -> (double) fader.samples(), () -> clock.nanos() * 1e-9);
        power = recent(meter::energy, () -> (double) meter.samples());
        metrics.add(Metric.SAMPLES, fader::samples);
        metrics.add(Metric.SAMPLES_LOST, losses::samples);
        if (plan.hasIntegers()) {
            metrics.add(Metric.SAMPLES_CLIPPED, this::clipped);
        }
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
            later((long) (1000 * plan.seconds()), this::stop);
        }
        spawn("watch", this::awaitOutputs);
    }

    /** When an output fails, the others still get all that was taken in. */
    private void write(Work writer, SampleQueue queue) throws InterruptedException {
        try {
            writer.run();
        } catch (IOException e) {
            losses.add(0, Causes.of(e));
            stop();
            queue.abandon();
        }
    }

    /** What sockets and pipes have delivered cannot be read again, so it is still passed on. */
    private void stop() {
        stopping = true;
        plan.inputs().stream().filter(IqInput::isStream).forEach(IqInput::stop);
    }

    private void fadeAll() throws InterruptedException {
        int block = plan.realtime()
                ? (int) Math.max(1, Math.min(fader.block, options.setup().sampleRate() * PACED_BLOCK_SECONDS))
                : fader.block;
        FrameHeader header = new FrameHeader();
        List<SampleQueue> streams = plan.inputs().stream()
                .filter(IqInput::isStream)
                .flatMap(input -> input.queues().stream())
                .toList();
        for (int ready; (!stopping || await(streams) >= 0) && (ready = await(inputs)) >= 0; ) {
            if (ready > 0) {
                pass(Math.min(block, ready), header);
            }
        }
        retimer.end();
        fadeAvailable(header);
        fadedAll = true;
        outputs.forEach(SampleQueue::end);
    }

    /** The samples that all queues have, counting one that has ended as silence; -1 when all have ended. */
    private static int await(List<SampleQueue> queues) throws InterruptedException {
        int ready = -1;
        for (SampleQueue queue : queues) {
            int own = queue.await();
            ready = own < 0 ? ready : ready < 0 ? own : Math.min(ready, own);
        }
        return ready;
    }

    private void pass(int count, FrameHeader header) throws InterruptedException {
        if (firstNs == 0) {
            firstNs = clock.nanos();
            pacer.idle();
        }
        pacer.awaitTurn(() -> stopping);
        for (int m = 0; m < inputs.size(); m++) {
            if (inputs.get(m).available() > 0) {
                inputs.get(m).take(retimer.in[m], count);
            } else {
                silence(m);
            }
        }
        meter.take(retimer.in, count);
        if (fader.needsPower()) {
            powerCheck.observe(retimer.in, count);
        }
        retimer.push(count);
        fadeAvailable(header);
        pacer.spend(count);
        lastNs = clock.nanos();
    }

    private void fadeAvailable(FrameHeader header) throws InterruptedException {
        for (int most; (most = retimer.available()) > 0; ) {
            int count = timeline.fit(fader.fit(most));
            Revision revision = timeline.claim(count);
            show(revision);
            fader.follow(revision);
            // The revision may have brought the measuring of the power back.
            for (int done = 0; done < count; done += header.uses) {
                header.uses = fader.fit(count - done);
                fade(header);
            }
        }
    }

    private void fade(FrameHeader header) throws InterruptedException {
        retimer.pull(fader.in, header.uses);
        header.signalPower = fader.fade(header.uses);
        for (int n = 0; n < outputs.size(); n++) {
            outputs.get(n).put(fader.out[n], 0, 2, header.uses);
        }
        page.observe(fader.in[0], fader.out[0], header.uses);
        traffic.count(header, fader.noiseVariance());
    }

    private long clipped() {
        return plan.outputs().stream().mapToLong(IqOutput::clipped).sum();
    }

    private void silence(int antenna) {
        Arrays.fill(retimer.in[antenna], 0);
        if (!warnedOfLength && !stopping) {
            warnedOfLength = true;
            log("warning: the inputs have unequal lengths: input " + (antenna + 1) + " ended after "
                    + inputs.get(antenna).taken() + " samples, and goes on as silence");
        }
    }

    private void awaitOutputs() throws InterruptedException {
        long progress = 0;
        for (long progressNs = clock.nanos();
                !fadedAll || openOutputs().findAny().isPresent();
                Thread.sleep(20)) {
            long now = plan.outputs().stream().mapToLong(IqOutput::position).sum();
            boolean isBusy = now > progress || plan.outputs().stream().anyMatch(IqOutput::isFinishing);
            progressNs = isBusy || !stopping ? clock.nanos() : progressNs;
            progress = now;
            if (clock.nanos() - progressNs > PATIENCE_NS) {
                openOutputs()
                        .filter(n -> fadedAll || outputs.get(n).fill() == 1)
                        .forEach(n -> {
                            losses.add(
                                    0, "the output " + plan.outputs().get(n) + " had no reader for its last samples");
                            outputs.get(n).abandon();
                        });
            }
            if (firstNs != 0 && clock.nanos() - firstNs > PATIENCE_NS && meter.energy() > 0) {
                checkPower();
            }
        }
        checkPower();
        losses.firstCause()
                .ifPresentOrElse(
                        cause -> {
                            losses.add(
                                    plan.outputs().stream()
                                            .mapToLong(output -> fader.samples() - output.position())
                                            .sum(),
                                    cause);
                            finish(Outcome.failed("incomplete: " + cause));
                        },
                        () -> finish(Outcome.DONE));
    }

    private IntStream openOutputs() {
        return IntStream.range(0, outputs.size())
                .filter(n ->
                        !plan.outputs().get(n).isClosed() && !outputs.get(n).isAbandoned());
    }

    private void checkPower() {
        if (!warnedOfPower
                && fader.needsPower()
                && !fader.isMeasuring()
                && revision().changes().stream()
                        .noneMatch(change -> change.set().containsKey(ForeignStream.INPUT_POWER.toString()))) {
            Optional<String> warning = powerCheck.warning(meter.energy() / meter.samples(), fader.power());
            warning.ifPresent(this::log);
            warnedOfPower = warning.isPresent();
        }
    }

    public FadePage.Status status() {
        Setup settings = revision().setup();
        return new FadePage.Status(
                Description.of(settings),
                settings.channel().snrDb(),
                fader.samples(),
                speed.getAsDouble(),
                settings.sampleRate(),
                power.getAsDouble(),
                losses.samples(),
                fill(inputs),
                fill(outputs),
                options.token().isSet(),
                FadePage.knobs(settings));
    }

    public Result result(Outcome outcome) {
        double seconds = Math.max(0, lastNs - firstNs) * 1e-9;
        return new Result(
                plan.outputs().stream().mapToLong(IqOutput::written).min().orElseThrow(),
                seconds,
                fader.samples() / seconds,
                options.setup().channel().profile().latency(),
                meter.energy() / meter.samples(),
                losses.samples(),
                plan.hasIntegers() ? clipped() : null,
                outcome.exitCode() == 0,
                Kernels.name(options.kernel()),
                options.setup(),
                Version.NUMBER,
                revision().changes());
    }

    @Override
    public void drain() {
        if (plan.inputs().stream().noneMatch(IqInput::isSocket)) {
            losses.add(0, "stopped before the end of the input");
        }
        stop();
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
}

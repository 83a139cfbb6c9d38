package org.scmlink.node.internal.runtime;

import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Setup;

/**
 * What the nodes of a link and {@code fade} share: a tick on the event loop, the pages, and the outcome.
 */
@SuppressWarnings("this-escape") // Its parts keep the reference, but call back only after start().
public abstract class Node implements HttpApi.Subject {
    static final int TICKS_PER_SECOND = 4;
    private static final long FAREWELL_MS = 1000;

    protected final NodeOptions options;
    protected final Metrics metrics;
    protected final Clock clock;
    protected final Patches patches = new Patches(this);
    protected final Traffic traffic;
    protected final HttpApi http;

    final Role role;

    final EventLoop loop;

    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private final List<RecentRatio> ratios = new CopyOnWriteArrayList<>();
    final AtomicLong rejections = new AtomicLong();
    private volatile Revision revision;

    /** Work that may fail. */
    public interface Work {
        void run() throws IOException, InterruptedException;
    }

    protected Node(Role role, NodeOptions options) {
        this.role = role;
        this.options = options;
        metrics = options.host().metrics();
        clock = options.host().clock();

        revision = Revision.first(options.setup());
        traffic = new Traffic(this);
        http = new HttpApi(options.host(), options.token(), this);
        loop = options.host().loop();
        metrics.add(Metric.SNR, () -> revision.setup().channel().snrDb());
        metrics.add(Metric.FRAMES_REJECTED, rejections::get);
        metrics.add(Metric.PEER_CONNECTED, () -> isJoined() ? 1 : 0);
        metrics.add(Metric.RING_FILL, this::ringFill);
    }

    /** Whether the node has all its peers. Called from any thread. */
    protected abstract boolean isJoined();

    /** Whether the transmitter is known to have warmed the link up and begun its stream. Called from any thread. */
    protected abstract boolean isWarm();

    protected abstract double ringFill();

    /** Passes a change on towards the transmitter, and returns false if there is no way there. */
    protected abstract boolean submitPatch(Messages.PatchRequest request);

    /** Asks for the stream to end once what is under way has arrived. Called from any thread. */
    public abstract void drain();

    @SuppressWarnings("FutureReturnValueIgnored")
    public void start() {
        http.start();
        long period = 1000 / TICKS_PER_SECOND;
        // With a fixed delay, the time for which this process was frozen does not count against its peers.
        loop.scheduleWithFixedDelay(() -> guard(this::tick), period, period, TimeUnit.MILLISECONDS);
    }

    public final int httpPort() {
        return options.host().http().port();
    }

    public final Revision revision() {
        return revision;
    }

    /** Makes a revision the one that metrics and HTTP report, unless a later one is known. */
    public final synchronized void show(Revision newer) {
        if (newer.number() > revision.number()) {
            revision = newer;
        }
    }

    void tick() {
        ratios.forEach(RecentRatio::sample);
    }

    /** Whether a stream that has begun is without a peer that it needs. */
    boolean isStalled() {
        return false;
    }

    /** Tells any peers why this node is ending. Called on the event loop. */
    void announce(Outcome why) {}

    /** Starts to close any connections. Called on the event loop. */
    List<ChannelFuture> hangUp() {
        return List.of();
    }

    public record Health(String status, String role, boolean peerConnected, String version) {}

    @Override
    public final Setup scenario() {
        return revision.setup();
    }

    @Override
    public final Patches.Accepted change(String fragment) throws IOException {
        return patches.request(fragment);
    }

    @Override
    public final Health health() {
        String status = isStalled() ? "stalled" : isJoined() && isWarm() ? "ok" : "waiting";
        return new Health(status, role.toString(), isJoined(), Version.NUMBER);
    }

    public final void log(String notice) {
        options.log().accept(notice);
    }

    public final RecentRatio recent(DoubleSupplier numerator, DoubleSupplier denominator) {
        RecentRatio ratio = new RecentRatio(numerator, denominator);
        ratios.add(ratio);
        return ratio;
    }

    public final void onLoop(Work work) {
        loop.execute(() -> guard(work));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public final void later(long delayMs, Work work) {
        loop.schedule(() -> guard(work), delayMs, TimeUnit.MILLISECONDS);
    }

    public final void spawn(String name, Work work) {
        daemon(name, () -> guard(work)).start();
    }

    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Runs work, and ends the whole link if it fails. */
    public final void guard(Work work) {
        try {
            work.run();
        } catch (IOException | InterruptedException | RuntimeException | Error failure) {
            abort(Outcome.of(failure));
        }
    }

    /** Ends this node and tells its peers to end too. */
    public final void abort(Outcome why) {
        String message = why.relayed() ? why.message() : "the " + role + " failed: " + why.message();
        // The outcome stands at once, so no further frame is worked on; the lock keeps the farewell behind the news.
        synchronized (outcome) {
            if (outcome.complete(why)) {
                loop.execute(() -> announce(new Outcome(why.exitCode(), message, true)));
            }
        }
    }

    /** Ends this node alone. The first outcome stands. */
    public final void finish(Outcome how) {
        outcome.complete(how);
    }

    public final boolean isFinished() {
        return outcome.isDone();
    }

    /** Waits for the end, calling {@code meanwhile} a few times a second, and gives last messages a moment to leave. */
    public final Outcome await(Runnable meanwhile) throws InterruptedException {
        CountDownLatch ended = new CountDownLatch(1);
        var unused = outcome.thenRun(ended::countDown);
        while (!ended.await(1000 / TICKS_PER_SECOND, TimeUnit.MILLISECONDS)) {
            meanwhile.run();
        }
        io.netty.util.concurrent.Future<List<ChannelFuture>> closing;
        synchronized (outcome) {
            closing = loop.submit(this::hangUp);
        }
        for (ChannelFuture closed : closing.await(FAREWELL_MS) ? closing.getNow() : List.<ChannelFuture>of()) {
            closed.await(FAREWELL_MS);
        }
        try {
            end();
        } catch (IOException e) {
            return outcome.join().exitCode() == 0 ? Outcome.of(e) : outcome.join();
        }
        return outcome.join();
    }

    /** Closes what must be whole however the node has ended. */
    protected void end() throws IOException {}
}

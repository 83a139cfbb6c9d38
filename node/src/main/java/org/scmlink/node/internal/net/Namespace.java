package org.scmlink.node.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.NativeLong;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.payload.Source;
import org.scmlink.node.internal.payload.Sources;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.transport.Address;

/**
 * One end of the links: a network namespace with an interface and programs. Linux keeps namespaces for each thread, so one
 * thread of this process lives in it, and starts its programs. All other threads stay in the host's network.
 */
public final class Namespace implements AutoCloseable {
    public static final String BASE_ADDRESS = "192.0.2.1";
    public static final String DEVICE_ADDRESS = "192.0.2.2";

    static final int PREFIX_BITS = 30;

    private static final int CLONE_NEWNET = 0x40000000;

    /** A copy of the host's name. It changes nothing, and marks the programs of this end wherever they go. */
    private static final int CLONE_NEWUTS = 0x04000000;

    private static final int SIG_SETMASK = 2;
    private static final int SIGNAL_SET_BYTES = 128;
    private static final int PR_CAP_AMBIENT = 47;
    private static final int PR_CAP_AMBIENT_LOWER = 3;

    /** CAP_NET_BIND_SERVICE, CAP_NET_ADMIN and CAP_NET_RAW: port 80, tc, ping and tcpdump then need no root. */
    private static final Set<Integer> KEPT_CAPABILITIES = Set.of(10, 12, 13);

    private final ExecutorService thread;
    private final String name;
    private final Tun tun;
    private final NetTables tables;
    private final Residents residents;

    /** {@code folder} is removed if this process is killed. */
    @SuppressWarnings("this-escape") // The thread is waited for.
    public Namespace(String name, String address, boolean isOnHost, Path folder) throws IOException {
        this.name = name;
        thread = Executors.newSingleThreadExecutor(work -> Node.daemon(name, work));
        Path task = inside(() -> {
            if (Libc.unshare(CLONE_NEWUTS | (isOnHost ? 0 : CLONE_NEWNET)) < 0) {
                throw Prerequisites.noNamespace(Libc.errno());
            }
            // Programs would inherit the signals that the JVM blocks.
            Libc.sigprocmask(SIG_SETMASK, new byte[SIGNAL_SET_BYTES], null);
            return Path.of("/proc/thread-self").toRealPath();
        });
        tun = inside(() -> {
            Tun made = new Tun();
            configure(made.name, address, isOnHost);
            return made;
        });
        tables = new NetTables(task.resolve("net"));
        residents = inside(() -> {
            Residents guarded = new Residents(task, folder);
            dropCapabilities();
            return guarded;
        });
    }

    private static void configure(String device, String address, boolean isOnHost)
            throws IOException, InterruptedException {
        // With no IPv6 address the kernel has nothing to announce. This fails where there is no IPv6 at all.
        ip("link set " + device + " addrgenmode none");
        String commands = "address add " + address + "/" + PREFIX_BITS + " dev " + device + "\nlink set " + device
                + " txqueuelen " + Tun.KERNEL_QUEUE + " up";
        String complaint = ip(isOnHost ? commands : commands + "\nlink set lo up\nroute add 224.0.0.0/4 dev " + device);
        if (!complaint.isEmpty()) {
            throw new InputException(
                    "ip cannot set up the interface (" + complaint + "); net needs the ip of iproute2");
        }
    }

    /** Runs a command for each line, and returns the first complaint. */
    private static String ip(String commands) throws IOException, InterruptedException {
        Process ip = new ProcessBuilder("ip", "-batch", "-")
                .redirectErrorStream(true)
                .start();
        try (Writer in = ip.outputWriter()) {
            in.write(commands + "\n");
        } catch (IOException ended) {
            // Its own words say why.
        }
        String said = new String(ip.getInputStream().readAllBytes(), UTF_8);
        return ip.waitFor() == 0 ? "" : said.lines().findFirst().orElse("exit code " + ip.exitValue());
    }

    /** In a user namespace, programs would otherwise inherit every right over the caller's own files. */
    private static void dropCapabilities() {
        NativeLong zero = new NativeLong(0);
        for (int capability = 0; capability < Long.SIZE; capability++) {
            if (!KEPT_CAPABILITIES.contains(capability)) {
                Libc.prctl(
                        PR_CAP_AMBIENT, new NativeLong(PR_CAP_AMBIENT_LOWER), new NativeLong(capability), zero, zero);
            }
        }
    }

    public Process start(ProcessBuilder program) throws IOException {
        program.environment().put("SCMLINK_BASE", BASE_ADDRESS);
        program.environment().put("SCMLINK_DEVICE", DEVICE_ADDRESS);
        return inside(program::start);
    }

    private <T> T inside(Callable<T> work) throws IOException {
        try {
            return thread.submit(work).get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof InputException refused) {
                throw refused;
            }
            throw new IOException(Causes.of(Objects.requireNonNullElse(failed.getCause(), failed)), failed);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    public NetTables tables() {
        return tables;
    }

    public Residents residents() {
        return residents;
    }

    Source source(StartGate gate, NodeOptions options) {
        return Sources.ofInterface(address(), tun.input(gate, () -> tables.droppedPackets(tun.name)), options);
    }

    Delivery delivery(Consumer<String> log) {
        return new Delivery(address(), tun::output, log);
    }

    private Address address() {
        return Address.ofInterface("on the " + name);
    }

    @Override
    public void close() {
        residents.close();
    }
}

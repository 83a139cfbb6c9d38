package org.scmlink.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.scmlink.InputException;
import org.scmlink.Kernel;

/**
 * Chooses between the twins of each kernel, once. Twins do the same operations in the same order, so results are the same to
 * the bit on every machine. {@link Fused} has the one exception.
 */
public final class Kernels {
    static final String OTHER_PROCESSOR = "use a processor or virtual machine that offers more";

    private static final Optional<String> OBSTACLE = findObstacle();
    private static final AtomicBoolean FALLBACK_LOGGED = new AtomicBoolean();

    private Kernels() {}

    public static boolean useVector(Kernel choice) {
        if (choice == Kernel.SCALAR) {
            return false;
        }
        if (OBSTACLE.isEmpty()) {
            return true;
        }
        if (choice == Kernel.VECTOR) {
            throw new InputException("the vector kernels are not available: " + OBSTACLE.get());
        }
        warnOfFallback(OBSTACLE.get());
        return false;
    }

    /** {@code obstacle} names the cause and its remedy. */
    static void warnOfFallback(String obstacle) {
        if (!FALLBACK_LOGGED.getAndSet(true)) {
            System.err.println("warning: using the scalar kernels, which are slower, as " + obstacle);
        }
    }

    /** The twin that a choice leads to, as results name it. */
    public static String name(Kernel choice) {
        return useVector(choice) ? "vector" : "scalar";
    }

    private static Optional<String> findObstacle() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of("the JVM lacks the Vector API; start it with --add-modules=jdk.incubator.vector");
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return Optional.of(
                    "the JVM runs without its optimising compiler; remove -Xint and -XX:TieredStopAtLevel from its options");
        }
        if (hasOnlySse()) {
            return Optional.of("the JVM runs without AVX; remove -XX:UseAVX=0 from its options, or " + OTHER_PROCESSOR);
        }
        return Species.areWideEnough()
                ? Optional.empty()
                : Optional.of("the JVM has no 128-bit vectors; remove -XX:MaxVectorSize from its options, or "
                        + OTHER_PROCESSOR);
    }

    /** Only x86 with 128-bit vectors is in doubt, so no other machine pays for loading the management classes. */
    private static boolean hasOnlySse() {
        if (Species.WIDTH > 4 || !System.getProperty("os.arch", "").matches("amd64|x86.*|i.86")) {
            return false;
        }
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return flags != null && flags.getVMOption("UseAVX").getValue().equals("0");
    }

    /** What a spot check throws when the twins disagree. */
    public static UncheckedIOException miscompiled() {
        return new UncheckedIOException(
                new IOException("this JVM compiled the vector kernels wrongly; use another JDK, or --kernel scalar"));
    }
}
